/**
 * What every source gives, and every sink takes. A {@link org.jj2k.picture.Picture} joins samples
 * to their {@link org.jj2k.picture.Meaning} and their {@link org.jj2k.picture.Placement} in the
 * original. Windowing, resizing and rendering are written here once, for the array API, ImageIO,
 * the other formats and the command.
 */
package org.jj2k.picture;
