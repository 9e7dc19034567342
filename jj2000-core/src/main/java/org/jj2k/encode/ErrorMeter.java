package org.jj2k.encode;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.jj2k.codestream.Codestream;
import org.jj2k.decode.Decoding;
import org.jj2k.decode.Request;
import org.jj2k.decode.Warnings;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.packet.CodestreamIndex;
import org.jj2k.packet.write.BlockStore;
import org.jj2k.parallel.Helpers;
import org.jj2k.row.RowReader;

/**
 * Measures an encoding's real error by decoding it. The encoder's own sums know nothing of rounding
 * and clipping, and can be decibels off.
 *
 * @param depth that to which the errors of every component are scaled
 */
record ErrorMeter(BlkImgDataSrc source, int depth, Helpers helpers) {
  /** Returns the squared error of all samples when so many layers are decoded. */
  double measure(EncodedImage image, int layers) throws IOException {
    try (BlockStore file = new BlockStore(Runtime.getRuntime().maxMemory() / 6)) {
      image.write(file.asOutput());
      RandomAccessIO bytes = file.asInput();
      FileFormatReader boxes = new FileFormatReader(bytes);
      boxes.readFileFormat();
      CodestreamIndex index =
          new CodestreamIndex(
              new Codestream(bytes, boxes.getCodeStreams().get(0)), Limits.defaults());
      List<Integer> all = IntStream.range(0, source.getNumComps()).boxed().toList();
      Request request = new Request(source.getGeometry(), all, layers, helpers);
      return compare(Decoding.cursor(index, request, new Warnings(true, warning -> {})));
    }
  }

  private double compare(BlkImgDataSrc decoded) throws IOException {
    ImageGeometry geometry = source.getGeometry();
    RowReader[] originals = RowReader.ofFirst(source.getNumComps(), source);
    RowReader[] results = RowReader.ofFirst(source.getNumComps(), decoded);
    double sum = 0;
    for (int y = geometry.area().y(); y < geometry.area().bottom(); y++) {
      int first = geometry.tileAt(geometry.area().x(), y);
      for (int tile = first; tile < first + geometry.tilesAcross(); tile++) {
        source.setTileIdx(tile);
        decoded.setTileIdx(tile);
        for (int c = 0; c < originals.length; c++) {
          sum += compareRow(originals[c], results[c], geometry.tileComponentArea(tile, c), y);
        }
      }
    }
    return sum;
  }

  private double compareRow(RowReader original, RowReader result, Region area, int gridY)
      throws IOException {
    ComponentFormat format = original.format();
    if (gridY % format.subsamplingY() != 0 || area.isEmpty()) {
      return 0;
    }
    int y = gridY / format.subsamplingY() - area.y();
    int[] wanted = original.clamped(0, y, area.width(), 0);
    int[] got = result.clamped(0, y, area.width(), 0);
    double sum = 0;
    for (int x = 0; x < area.width(); x++) {
      double error = (double) wanted[x] - got[x];
      sum += error * error;
    }
    return Math.scalb(sum, 2 * (depth - format.depth()));
  }
}
