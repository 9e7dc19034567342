package org.jj2k.imageio;

import java.io.IOException;
import java.util.ArrayList;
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

  /**
   * The layouts made so far. A caller may hand back a type from {@code getImageTypes}, and it
   * equals ours only if both have the very same colour space object.
   */
  private final Map<List<Object>, List<PixelLayout>> layouts = new HashMap<>();

  ReaderInput(ImageInputStream stream, boolean ignoresMetadata, Limits limits) throws IOException {
    this.limits = limits;
    this.source = new IISRandomAccessIO(stream);
    this.ignoresMetadata = ignoresMetadata;
  }

  /**
   * Returns an image that is only asked for its size and the like. For the first image of a file,
   * this reads no more than the headers.
   */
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
  List<PixelLayout> layouts(Jpeg2000Image image, J2KImageReadParam settings, boolean pdf)
      throws IOException {
    List<Object> key =
        List.of(
            image.components(),
            image.fileFormat().getHeader(),
            settings.isStretch(),
            settings.isDropAlpha(),
            settings.isExpandPalette(),
            pdf);
    List<PixelLayout> known = layouts.get(key);
    if (known == null) {
      // For grey of under 8 bits, a PDF needs several pixels packed into a byte, and dcm4che cannot
      // take that. The latter is told by its habit: it reads bare codestreams, with metadata.
      boolean packed = pdf || image.fileFormat().isJP2() || ignoresMetadata;
      known = new ArrayList<>(PixelLayouts.of(image, settings, packed));
      if (pdf) {
        known.add(0, PdfLayout.of(image, settings, known.get(0)));
      }
      layouts.put(key, known);
    }
    return known;
  }
}
