package org.jj2k.cli;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ImgDataJoiner;
import org.jj2k.image.Tiler;

/**
 * An image of any format, open for reading.
 *
 * @param samples its components
 * @param metadata what it says about them
 */
record SourceImage(
    BlkImgDataSrc samples, FileMetadata metadata, List<? extends Closeable> resources)
    implements Closeable {
  /** Joins grey images as the components of one. */
  static SourceImage join(List<SourceImage> images) {
    if (images.size() == 1) {
      return images.get(0);
    }
    BlkImgDataSrc[] sources = new BlkImgDataSrc[images.size()];
    for (int i = 0; i < sources.length; i++) {
      sources[i] = Tiler.untile(images.get(i).samples());
      if (sources[i].getNumComps() != 1 || images.get(i).metadata().hasPalette()) {
        throw new IllegalArgumentException(
            "input " + (i + 1) + " is not grey, and only grey inputs can be joined");
      }
    }
    return new SourceImage(
        new ImgDataJoiner(sources, new int[sources.length]), FileMetadata.NONE, images);
  }

  @Override
  public void close() throws IOException {
    closeAll(resources);
  }

  static void closeAll(List<? extends Closeable> resources) throws IOException {
    for (Closeable resource : resources) {
      resource.close();
    }
  }
}
