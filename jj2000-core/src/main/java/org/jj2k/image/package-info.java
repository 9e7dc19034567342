/**
 * Image geometry, and the sources and stages that pipelines are made of.
 *
 * <p>An {@link org.jj2k.image.ImageGeometry} says where an image, its tiles and its components lie
 * on the reference grid. A {@link org.jj2k.image.BlkImgDataSrc} has such a geometry and a current
 * tile, and fills a {@link org.jj2k.image.DataBlk} with any rectangle of that tile; the "block" in
 * these names is only a rectangle of samples, not a code-block. A stage extends {@link
 * org.jj2k.image.ImgDataAdapter} and is itself a source, so stages form a chain: {@link
 * org.jj2k.image.ImgDataJoiner} combines components, {@link org.jj2k.image.Tiler} cuts tiles or
 * removes them, and {@link org.jj2k.image.ImgDataConverter} changes the number type. {@link
 * org.jj2k.image.SampleType} and {@link org.jj2k.image.Strip} describe the arrays that come out at
 * the end.
 */
package org.jj2k.image;
