/**
 * What every source gives, and every sink takes. A {@link Picture} joins samples to their {@link
 * Meaning} and their {@link Placement} in the original. Windowing, resizing and rendering are
 * written here once, for the array API, ImageIO, the other formats and the command.
 */
package org.jj2k.picture;
