/** Loops over one row of samples, shaped so that the compiler vectorises them. */
package org.jj2k.row;
