package org.jj2k.cli;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.View;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.input.ImgReaderPGX;
import org.jj2k.image.input.ImgReaderPNM;
import org.jj2k.image.input.ImgReaderRaw;
import org.jj2k.imageio.Rendering;
import org.jj2k.io.RandomAccessIO;
import org.jspecify.annotations.Nullable;

/**
 * Opens an image of any format that {@code encode} and {@code compare} read, telling it by content.
 */
final class SourceOpener {
  private static final Set<String> SUFFIXES =
      Set.of(
          "pbm", "pgm", "ppm", "pnm", "pam", "pgx", "png", "tif", "tiff", "bmp", "jpg", "jpeg",
          "gif");

  private final Job job;
  private final ReadingOptions reading;
  private final @Nullable RawOptions raw;
  private final boolean keepPalette;

  /** The view in which to take JPEG 2000 for comparing, or null to take it for encoding. */
  private @Nullable View view;

  /**
   * Creates an opener.
   *
   * @param raw the layout of all inputs if they have no header, or null
   * @param keepPalette whether indices may stay indices
   */
  SourceOpener(Job job, ReadingOptions reading, @Nullable RawOptions raw, boolean keepPalette) {
    this.job = job;
    this.reading = reading;
    this.raw = raw;
    this.keepPalette = keepPalette;
  }

  static boolean isImage(Path file) {
    return SUFFIXES.contains(Suffixes.of(file.toString())) || InputFiles.isJpeg2000(file);
  }

  static boolean isRaw(String name) {
    return Set.of("raw", "rawl", "yuv").contains(Suffixes.of(name));
  }

  /** Takes JPEG 2000 in a view, without its boxes. */
  SourceOpener viewing(View chosen) {
    view = chosen;
    return this;
  }

  /** Opens one image, or joins grey ones as the components of one. */
  SourceImage openAll(List<Input> inputs) throws IOException {
    List<SourceImage> images = new ArrayList<>();
    return closingOnFailure(
        () -> SourceImage.closeAll(images),
        () -> {
          for (Input input : inputs) {
            images.add(inputs.size() == 1 ? open(input) : openNamed(input));
          }
          if (images.size() > 1
              && images.stream().anyMatch(image -> image.metadata().needsBoxes())) {
            job.warn("the profiles, resolutions and boxes of joined inputs are left out");
          }
          return SourceImage.join(images);
        });
  }

  private SourceImage openNamed(Input input) throws IOException {
    try {
      return open(input);
    } catch (IOException e) {
      throw Failures.about(input.label(), e);
    }
  }

  SourceImage open(Input input) throws IOException {
    RandomAccessIO file = reading.openBytes(input, job.terminal());
    return closingOnFailure(file, () -> open(input, file));
  }

  private SourceImage open(Input input, RandomAccessIO file) throws IOException {
    if (raw != null) {
      return new SourceImage(
          new ImgReaderRaw(file, raw.layout(input.name(), file.length())),
          FileMetadata.NONE,
          List.of(file));
    }
    if (isRaw(input.name())) {
      throw new IOException("raw samples have no header; describe them with --raw");
    }
    byte[] first = new byte[12];
    if (file.read(0, first, 0, first.length) <= 0) {
      throw new IOException("the file is empty");
    }
    if (FileFormatReader.recognizes(first)) {
      return ofJpeg2000(reading.open(file), file);
    }
    int start = first[0] == (byte) 0xEF ? 3 : 0;
    if (first[start] == 'P' && first[start + 1] == 'G') {
      return new SourceImage(new ImgReaderPGX(file), FileMetadata.NONE, List.of(file));
    }
    if (first[start] == 'P' && first[start + 1] >= '1' && first[start + 1] <= '7') {
      return ofNetpbm(new ImgReaderPNM(file));
    }
    int mark = ByteBuffer.wrap(first).getChar();
    if (mark == 0xFFFE || mark == 0xFEFF) {
      throw new IOException("the file is UTF-16 text; save a plain Netpbm image as ASCII");
    }
    return RasterFiles.open(file, keepPalette, job::warn);
  }

  private SourceImage ofJpeg2000(Jpeg2000Image image, Closeable resource) throws IOException {
    job.warnOfLaterCodestreams(image);
    DecodeOptions options = job.decoding();
    if (view != null) {
      return new SourceImage(
          image.pipeline(options.withView(view)), FileMetadata.NONE, List.of(resource));
    }
    FileMetadata metadata = image.readMetadata();
    if (metadata.hasPalette() && !keepPalette) {
      BlkImgDataSrc colors = image.pipeline(Rendering.toSrgb(image, options));
      job.warn("the palette is expanded to sRGB, and other boxes are left out");
      FileMetadata plain =
          image.resolution().map(FileMetadata.NONE::withResolution).orElse(FileMetadata.NONE);
      return new SourceImage(
          colors,
          image.color().hasAlpha() ? plain.withAlpha(colors.getNumComps() - 1, false) : plain,
          List.of(resource));
    }
    return new SourceImage(image.pipeline(options), metadata, List.of(resource));
  }

  private SourceImage ofNetpbm(ImgReaderPNM reader) {
    int greatest = reader.getCompFormat(0).maxValue();
    if (reader.getMaxValue() != greatest) {
      job.warn(
          "the samples keep their values, so white is " + reader.getMaxValue() + " of " + greatest);
    }
    String type = reader.getTupleType();
    FileMetadata metadata = FileMetadata.NONE;
    if (type.startsWith("CMYK") && reader.getNumComps() >= 4) {
      metadata = metadata.withColorSpace(EnumeratedColorSpace.CMYK);
    }
    if (type.endsWith("_ALPHA") && reader.getNumComps() > 1) {
      metadata = metadata.withAlpha(reader.getNumComps() - 1, false);
    }
    return new SourceImage(reader, metadata, List.of(reader));
  }

  private interface Opening {
    SourceImage open() throws IOException;
  }

  private static SourceImage closingOnFailure(Closeable resource, Opening opening)
      throws IOException {
    try {
      return opening.open();
    } catch (IOException | RuntimeException e) {
      resource.close();
      throw e;
    }
  }
}
