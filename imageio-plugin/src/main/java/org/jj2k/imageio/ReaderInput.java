package org.jj2k.imageio;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.imageio.stream.ImageInputStream;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jspecify.annotations.Nullable;

/** What a reader knows about its current input; a new input gets a new one. */
final class ReaderInput {
  private final RandomAccessIO source;
  private final boolean ignoresMetadata;
  private final Limits limits;
  private @Nullable Jpeg2000Image header;
  private @Nullable Jpeg2000Image first;
  private @Nullable Jpeg2000Image latest;
  private int latestIndex;

  /** Kept because image types are equal only if their colour spaces are the same object. */
  private final Map<List<Object>, List<PixelLayout>> layouts = new HashMap<>();

  ReaderInput(ImageInputStream stream, boolean ignoresMetadata, Limits limits) throws IOException {
    this.limits = limits;
    this.source = new IISRandomAccessIO(stream);
    this.ignoresMetadata = ignoresMetadata;
  }

  /** Returns an image for its facts, reading no more than headers if it is the first. */
  Jpeg2000Image header(int index) throws IOException {
    if (index != 0 || first != null) {
      return image(index);
    }
    header = header == null ? Jpeg2000.openHeader(source, limits) : header;
    return header;
  }

  /** Returns an image for decoding. */
  Jpeg2000Image image(int index) throws IOException {
    first = first == null ? Jpeg2000.open(source, limits) : first;
    if (Objects.checkIndex(index, first.codestreamCount()) == 0) {
      return first;
    }
    if (latest == null || latestIndex != index) {
      latest = first.codestream(index);
      latestIndex = index;
    }
    return latest;
  }

  /** Returns the ways to present an image, the default one first. */
  List<PixelLayout> layouts(Jpeg2000Image image, J2KImageReadParam settings) throws IOException {
    List<Object> key =
        List.of(
            image.components(),
            image.fileFormat().getHeader(),
            settings.isStretch(),
            settings.isDropAlpha(),
            settings.isExpandPalette());
    List<PixelLayout> known = layouts.get(key);
    if (known == null) {
      // DICOM frames are bare and are read with their metadata, and dcm4che cannot take packed
      // rasters; PDFBox needs them.
      known = PixelLayouts.of(image, settings, image.fileFormat().isJP2() || ignoresMetadata);
      layouts.put(key, known);
    }
    return known;
  }
}
