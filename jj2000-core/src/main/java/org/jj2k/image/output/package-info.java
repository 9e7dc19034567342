/** Writers that drain a pipeline into an array or a file. */
package org.jj2k.image.output;
