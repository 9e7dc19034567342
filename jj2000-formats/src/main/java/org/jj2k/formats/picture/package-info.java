/**
 * What the readers and writers of all formats share.
 *
 * <p>A reader gives a {@link org.jj2k.formats.picture.StoredImage}: samples as the file holds them,
 * with their meaning. A writer takes a {@link org.jj2k.formats.picture.FittedPicture}, whose
 * channels and depth its format can hold, and extends {@link
 * org.jj2k.formats.picture.SequentialWriter}, which sees to it that the rows come in order.
 */
package org.jj2k.formats.picture;
