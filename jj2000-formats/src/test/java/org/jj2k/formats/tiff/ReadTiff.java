package org.jj2k.formats.tiff;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jj2k.fileformat.ColorSpecification;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.formats.ReadOptions;
import org.jj2k.formats.SourceImage;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.DataBlkInt;
import org.jj2k.image.Region;
import org.jj2k.testimages.Plane;

/** A file as our reader gives it: true values by component, metadata and warnings. */
record ReadTiff(List<Plane> planes, FileMetadata metadata, List<String> warnings) {
  static ReadTiff of(Path file) throws IOException {
    return of(file, ReadOptions.defaults());
  }

  static ReadTiff of(Path file, ReadOptions options) throws IOException {
    List<String> warnings = new ArrayList<>();
    try (SourceImage image =
        SourceImage.open(
            file, options.withWarningListener(each -> warnings.add(each.toString())))) {
      BlkImgDataSrc samples = image.samples();
      List<Plane> planes = new ArrayList<>();
      for (int c = 0; c < samples.getNumComps(); c++) {
        int width = samples.getCompImgWidth(c);
        int height = samples.getCompImgHeight(c);
        ComponentFormat format = samples.getCompFormat(c);
        int[] values = window(samples, c, new Region(0, 0, width, height));
        planes.add(new Plane(width, height, format.depth(), format.signed(), values));
      }
      return new ReadTiff(planes, image.metadata(), warnings);
    }
  }

  static int[] window(BlkImgDataSrc samples, int c, Region area) throws IOException {
    DataBlkInt block = new DataBlkInt(area.x(), area.y(), area.width(), area.height());
    int shift = samples.getCompFormat(c).levelShift();
    return Arrays.stream(((DataBlkInt) samples.getCompData(block, c)).getDataInt())
        .map(value -> value + shift)
        .toArray();
  }

  /** Returns all values, one component after the other. */
  int[] values() {
    return planes.stream().flatMapToInt(plane -> Arrays.stream(plane.samples())).toArray();
  }

  EnumeratedColorSpace space() {
    return ((ColorSpecification.Enumerated) metadata.color().orElseThrow()).space();
  }
}
