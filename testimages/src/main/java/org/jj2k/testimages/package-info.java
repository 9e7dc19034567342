/** Test files with their expected samples, the external corpus, and the peer codecs. */
@NullMarked
package org.jj2k.testimages;

import org.jspecify.annotations.NullMarked;
