/**
 * Keeps metadata true when its image changes. {@link org.jj2k.metadata.Windows} does so for a part
 * of the image or another size of it, for rewriting and for conversions alike.
 */
package org.jj2k.metadata;
