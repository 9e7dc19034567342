/** Random-access binary input and output, and the error and warning types of jj2k. */
package org.jj2k.io;
