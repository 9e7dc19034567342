/** The entry point, {@link org.jj2k.Jpeg2000}, with the open image and the options. */
package org.jj2k;
