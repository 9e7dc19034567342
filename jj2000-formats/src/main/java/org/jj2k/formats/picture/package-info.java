/**
 * What the readers and writers of all formats share.
 *
 * <p>A reader gives a {@link org.jj2k.picture.Picture}. A writer takes one as a {@link
 * FittedPicture}, whose channels and depth its format can hold, and extends {@link
 * SequentialWriter}, which sees to it that the rows come in order.
 */
package org.jj2k.formats.picture;
