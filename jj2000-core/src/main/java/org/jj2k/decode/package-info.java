/** The decoder: from the packet index through code-blocks and the wavelet to strips of samples. */
package org.jj2k.decode;
