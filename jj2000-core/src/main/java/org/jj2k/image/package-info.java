/**
 * Image geometry, and the sources and stages that pipelines are made of.
 *
 * <p>An {@link ImageGeometry} says where an image, its tiles and its components lie on the
 * reference grid. A {@link BlkImgDataSrc} has such a geometry and a current tile, and fills a
 * {@link DataBlk} with any rectangle of that tile; the "block" in these names is only a rectangle
 * of samples, not a code-block. A stage extends {@link ImgDataAdapter} and is itself a source, so
 * stages form a chain: {@link ImgDataJoiner} combines components, {@link Tiler} cuts tiles or
 * removes them, and {@link ImgDataConverter} changes the number type. {@link SampleType} and {@link
 * Strip} describe the arrays that come out at the end.
 */
package org.jj2k.image;
