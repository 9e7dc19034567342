/** The boxes of JP2 (T.800 Annex I), JPX (T.801 Annex M) and JPH (T.814 Annex D) files. */
package org.jj2k.fileformat;
