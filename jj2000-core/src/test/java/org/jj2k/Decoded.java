package org.jj2k;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.image.SampleType;
import org.jj2k.image.output.ImgWriterArray;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.TestImage;

/** Decodes to planes, the form in which the test material holds its expected samples. */
final class Decoded {
  static final DecodeOptions STRICT = DecodeOptions.defaults().withStrict(true);

  private Decoded() {}

  static DecodeOptions optionsOf(TestImage image) {
    return STRICT.withReduce(image.reduce()).withLayers(image.layers());
  }

  static List<Plane> planes(byte[] file, DecodeOptions options) throws IOException {
    return planes(Jpeg2000.open(file), options);
  }

  static List<Plane> planes(Path file, DecodeOptions options) throws IOException {
    try (Jpeg2000Image image = Jpeg2000.open(file)) {
      return planes(image, options);
    }
  }

  /** Reads through the strips of all threads. */
  static List<Plane> planes(Jpeg2000Image image, DecodeOptions options) throws IOException {
    ImageGeometry geometry = image.geometry(options);
    List<Plane> planes = new ArrayList<>();
    for (int c = 0; c < geometry.components().size(); c++) {
      planes.add(plane(geometry, c, new int[(int) geometry.componentArea(c).size()]));
    }
    image.streamComponents(
        SampleType.INT,
        options,
        strip -> {
          Plane plane = planes.get(strip.component());
          System.arraycopy(
              strip.samples(), 0, plane.samples(), strip.y() * plane.width(), strip.length());
        });
    return planes;
  }

  /** Reads through one cursor and the classic writer. */
  static List<Plane> planes(BlkImgDataSrc source) throws IOException {
    List<Plane> planes = new ArrayList<>();
    for (int c = 0; c < source.getNumComps(); c++) {
      ImgWriterArray writer = new ImgWriterArray(source, c, source.isSigned(c));
      writer.writeAll();
      planes.add(plane(source.getGeometry(), c, writer.getGdata()));
    }
    return planes;
  }

  private static Plane plane(ImageGeometry geometry, int c, int[] samples) {
    Region area = geometry.componentArea(c);
    ComponentFormat format = geometry.components().get(c);
    return new Plane(area.width(), area.height(), format.depth(), format.signed(), samples);
  }
}
