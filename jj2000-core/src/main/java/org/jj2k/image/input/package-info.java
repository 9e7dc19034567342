/** Sources of samples in arrays and files, for the encoder. */
package org.jj2k.image.input;
