package org.jj2k.formats;

import static org.jj2k.io.WarningKind.LOSS;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jj2k.DecodeOptions;
import org.jj2k.EncodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.output.ImgWriter;
import org.jj2k.io.BEBufferedRandomAccessFile;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.PendingFile;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jj2k.stage.Fit;
import org.jj2k.stage.WholeStream;

/**
 * An image of any format, open for reading by one thread.
 *
 * <pre>{@code
 * try (SourceImage scan = SourceImage.open(Path.of("scan.tif"))) {
 *   scan.encode(EncodeOptions.archiveMaster(), Path.of("scan.jp2"));
 * }
 * try (SourceImage master = SourceImage.open(Path.of("scan.jp2"))) {
 *   master.write(Path.of("scan.png"));
 * }
 * }</pre>
 *
 * <p>The format is told by content. An image that is derived from another is usable until that one
 * is closed.
 */
public final class SourceImage implements Closeable {
  private static final Closeable NOTHING = () -> {};

  final Content content;
  private final Closeable owned;

  private SourceImage(Content content, Closeable owned) {
    this.content = content;
    this.owned = owned;
  }

  /**
   * Opens a file, which stays open until the image is closed.
   *
   * @throws IOException if it cannot be read, or is not an image in a known format
   */
  public static SourceImage open(Path file) throws IOException {
    return open(file, ReadOptions.defaults());
  }

  /**
   * Opens a file with options. A warning names any sidecar, such as a world file, which is not
   * read.
   *
   * @throws IOException if it cannot be read, is not an image in a known format, or is past a limit
   */
  public static SourceImage open(Path file, ReadOptions options) throws IOException {
    if (!file.getFileSystem().equals(FileSystems.getDefault()) || !Files.isRegularFile(file)) {
      // A pipe or an entry of an archive can be read only once, from the start.
      try (InputStream stream = Files.newInputStream(file)) {
        return open(stream, options);
      }
    }
    RandomAccessIO bytes = new BEBufferedRandomAccessFile(file, "r");
    try {
      SourceImage image = new SourceImage(Recognizer.open(bytes, options), bytes);
      Sidecars.warnOf(file, options.warnings());
      return image;
    } catch (IOException | RuntimeException | Error e) {
      bytes.close();
      throw e;
    }
  }

  /**
   * Reads a stream to its end into memory, without closing it, and opens that.
   *
   * @throws IOException if it cannot be read, is not an image in a known format, or is past a limit
   */
  public static SourceImage open(InputStream stream, ReadOptions options) throws IOException {
    return open(new ByteBufferRandomAccessIO(WholeStream.read(stream, options.limits)), options);
  }

  /**
   * Opens a source from its position 0. The caller closes it, after the image's last use.
   *
   * @throws IOException if it cannot be read, is not an image in a known format, or is past a limit
   */
  public static SourceImage open(RandomAccessIO source, ReadOptions options) throws IOException {
    return new SourceImage(Recognizer.open(source, options), NOTHING);
  }

  /**
   * Returns what some options choose of a JPEG 2000 image, such as a region or a reduction. Their
   * view is ignored.
   */
  public static SourceImage of(Jpeg2000Image image, DecodeOptions options) {
    return new SourceImage(new Jpeg2000Content(image, options), NOTHING);
  }

  /** Returns the image of any source of samples, with what is to be said about them. */
  public static SourceImage of(BlkImgDataSrc samples, FileMetadata metadata) {
    return new SourceImage(new PlainContent(samples, metadata), NOTHING);
  }

  /**
   * Joins grey images as the components of one, which has their comments and the metadata that all
   * state alike. Smaller ones become subsampled, and a listener is told of what is left out.
   *
   * @throws IllegalArgumentException if one is not grey, or its size is no subsampling of the
   *     largest
   * @throws IOException if one cannot be read
   */
  public static SourceImage join(List<SourceImage> images, Consumer<Warning> listener)
      throws IOException {
    Consumer<Warning> warn = listener;
    List<Content> grey = new ArrayList<>();
    for (SourceImage image : images) {
      grey.add(image.withoutPalette(warn).content);
    }
    return new SourceImage(Joining.join(grey, warn), NOTHING);
  }

  /**
   * Returns the components as they are stored: palette indices stay indices.
   *
   * @throws IOException if reading them would be past a limit
   */
  public BlkImgDataSrc samples() throws IOException {
    return content.stored();
  }

  /**
   * Returns what the file says about its samples and itself, in the terms of JP2 boxes.
   *
   * @throws IOException if that cannot be read
   */
  public FileMetadata metadata() throws IOException {
    return content.metadata(warning -> {});
  }

  /**
   * Returns this image with any palette replaced by its colours. A no-data value goes with it,
   * since that is an index.
   *
   * @throws IOException if the image cannot be read
   */
  public SourceImage withoutPalette() throws IOException {
    return withoutPalette(warning -> {});
  }

  private SourceImage withoutPalette(Consumer<Warning> warn) throws IOException {
    FileMetadata metadata = metadata();
    return metadata.hasPalette()
        ? new SourceImage(
            new PlainContent(samples(), metadata, content.comments()).withoutPalette(warn), NOTHING)
        : this;
  }

  /**
   * Returns the largest picture within a size, with this one's shape and never larger than it. Of
   * JPEG 2000 only the smallest resolution that is big enough is decoded; a Lanczos filter does the
   * rest, in strips. Resolution and georeferencing follow.
   *
   * @throws IllegalArgumentException unless the size is at least 1x1
   * @throws IOException if the image cannot be read
   */
  public SourceImage fit(int width, int height) throws IOException {
    return new SourceImage(ResizedContent.of(content, new Fit(width, height)), NOTHING);
  }

  /**
   * Encodes the image as JPEG 2000, to a file that appears only when it is complete.
   *
   * @throws IllegalArgumentException if the options do not fit the image
   * @throws IOException if the image cannot be read or the file cannot be written
   * @see #encode(EncodeOptions, OutputStream)
   */
  public void encode(EncodeOptions options, Path file) throws IOException {
    toFile(file, out -> encode(options, out));
  }

  /**
   * Encodes the image as JPEG 2000, to a stream that stays open. Its comments and its metadata are
   * kept, unless the options have their own. A palette is replaced by its colours if the coding is
   * lossy or the codestream bare.
   *
   * @throws IllegalArgumentException if the options do not fit the image
   * @throws IOException if the image cannot be read or the stream cannot be written
   */
  public void encode(EncodeOptions options, OutputStream out) throws IOException {
    Consumer<Warning> warn = options.warningListener();
    FileMetadata own = content.metadata(warn);
    PlainContent image = fittedTo(options, own, warn);
    if (options.isBareCodestream() && image.metadata().needsBoxes()) {
      warn.accept(
          LOSS.warning(
              "a bare codestream cannot hold the colour space, resolution and other boxes"));
    }
    MetadataFitter.warnOfOrientation(
        own, options.isBareCodestream() ? FileMetadata.NONE : image.metadata(), warn);
    EncodeOptions described = options.withMetadata(image.metadata());
    for (String comment : content.comments()) {
      described = described.withComment(comment);
    }
    Jpeg2000.encode(image.stored(), described, out);
  }

  /**
   * Encodes the image as JPEG 2000, and {@linkplain #verify verifies} the file before it takes its
   * name.
   *
   * @throws IllegalArgumentException if the options do not fit the image
   * @throws IOException if the image cannot be read, or the file cannot be written or is not right
   */
  public Comparison encodeAndVerify(EncodeOptions options, Path file) throws IOException {
    try (PendingFile pending = PendingFile.create(file)) {
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(pending.path()))) {
        encode(options, out);
      }
      Comparison comparison;
      try (Jpeg2000Image written = Jpeg2000.open(pending.path())) {
        comparison = verify(options, written);
      }
      pending.commit();
      return comparison;
    }
  }

  /**
   * Decodes what {@link #encode} made of this image with some options, and compares it with the
   * image, which is read again.
   *
   * @return how far lossy samples are from their source
   * @throws IOException if the file is damaged, if its samples have another size, depth, sign or
   *     meaning, or if they should be lossless and differ
   */
  public Comparison verify(EncodeOptions options, Jpeg2000Image written) throws IOException {
    Comparison comparison =
        Comparison.ofStored(
            fittedTo(options, metadata(), warning -> {}),
            new Jpeg2000Content(written, DecodeOptions.defaults().withStrict(true)));
    if (!comparison.mismatches().isEmpty() || (options.isLossless() && !comparison.isIdentical())) {
      throw new IOException("the written file is not its source: " + comparison);
    }
    return comparison;
  }

  /**
   * Writes the picture in the format that the file's suffix names.
   *
   * @throws IllegalArgumentException if the suffix is not that of a {@link PictureFormat}
   * @throws IOException if the image cannot be read or the file cannot be written
   */
  public void write(Path file) throws IOException {
    String name = String.valueOf(file.getFileName());
    PictureFormat format =
        PictureFormat.ofSuffix(name.substring(name.lastIndexOf('.') + 1))
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        name
                            + " does not end in the suffix of "
                            + List.of(PictureFormat.values())));
    write(WriteOptions.of(format), file);
  }

  /**
   * Writes the picture to a file, which appears only when it is complete.
   *
   * @throws IOException if the image cannot be read or the file cannot be written
   * @see #write(WriteOptions, OutputStream)
   */
  public void write(WriteOptions options, Path file) throws IOException {
    toFile(file, out -> write(options, out));
  }

  /**
   * Writes the picture to a stream that stays open, in strips. Palette, channel order, upsampling
   * and YCbCr are applied, and a warning names whatever the format cannot hold.
   *
   * @throws IOException if the image cannot be read or the stream cannot be written
   */
  public void write(WriteOptions options, OutputStream out) throws IOException {
    Content picture =
        content instanceof ResizedContent resized ? resized.toWriteAs(options.format) : content;
    try (ImgWriter writer =
        options.format.writer(new PictureFitter(picture, options).fit(), options, out)) {
      writer.writeAll();
    }
  }

  /**
   * Closes the file, if the image opened it.
   *
   * @throws IOException if that fails
   */
  @Override
  public void close() throws IOException {
    owned.close();
  }

  /** Indices can be coded only losslessly, and mean nothing without their boxes. */
  private PlainContent fittedTo(EncodeOptions options, FileMetadata own, Consumer<Warning> warn)
      throws IOException {
    PlainContent image = new PlainContent(samples(), options.metadata().orElse(own));
    boolean mapped = !image.metadata().header().componentMapping().isEmpty();
    return (mapped && options.isBareCodestream())
            || (image.metadata().hasPalette() && !options.isLossless())
        ? image.withoutPalette(warn)
        : image;
  }

  private interface Writing {
    void to(OutputStream out) throws IOException;
  }

  private static void toFile(Path file, Writing writing) throws IOException {
    try (PendingFile pending = PendingFile.create(file)) {
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(pending.path()))) {
        writing.to(out);
      }
      pending.commit();
    }
  }
}
