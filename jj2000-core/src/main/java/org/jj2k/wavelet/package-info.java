/** The discrete wavelet transform of T.800 Annex F, as a sliding window over rows. */
package org.jj2k.wavelet;
