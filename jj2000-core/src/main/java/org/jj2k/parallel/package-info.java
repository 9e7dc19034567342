/** Lends threads to the decoder and the encoder. */
package org.jj2k.parallel;
