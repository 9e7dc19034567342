/** Apache Spark jobs that use jj2k. */
@NullMarked
package org.jj2k.examples.spark;

import org.jspecify.annotations.NullMarked;
