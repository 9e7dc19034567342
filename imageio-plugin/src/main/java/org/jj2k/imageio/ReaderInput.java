package org.jj2k.imageio;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.imageio.stream.ImageInputStream;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.imageio.read.PdfLayout;
import org.jj2k.imageio.read.PixelLayout;
import org.jj2k.imageio.read.PixelLayouts;
import org.jj2k.imageio.read.Presentation;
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
   * equals ours only if both have the very same colour space object. It is no hash map, since the
   * first hash code of a record takes the JVM longer to prepare than a small image takes to decode.
   */
  private final List<Map.Entry<List<Object>, List<PixelLayout>>> layouts = new ArrayList<>();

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
            image.capabilities(),
            settings.isStretch(),
            settings.isDropAlpha(),
            settings.isExpandPalette(),
            pdf);
    for (Map.Entry<List<Object>, List<PixelLayout>> known : layouts) {
      if (known.getKey().equals(key)) {
        return known.getValue();
      }
    }
    // For grey of under 8 bits, a PDF needs several pixels packed into a byte, and dcm4che cannot
    // take that. The latter is told by its habit: it reads bare codestreams, with metadata.
    boolean packed = pdf || image.fileFormat().isJP2() || ignoresMetadata;
    Presentation asked =
        new Presentation(settings.isStretch(), settings.isDropAlpha(), settings.isExpandPalette());
    List<PixelLayout> made = new ArrayList<>(PixelLayouts.of(image, asked, packed));
    if (pdf) {
      made.add(0, PdfLayout.of(image, asked, made.get(0)));
    }
    layouts.add(Map.entry(key, made));
    return made;
  }
}
