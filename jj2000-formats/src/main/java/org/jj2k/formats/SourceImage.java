package org.jj2k.formats;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jj2k.DecodeOptions;
import org.jj2k.EncodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Jp2Header;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.output.ImgWriter;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.PendingFile;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jj2k.picture.Picture;
import org.jspecify.annotations.Nullable;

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

  private interface Opening {
    Picture open() throws IOException;
  }

  private interface Audit {
    Optional<Warning> findDamage() throws IOException;
  }

  private final Opening picture;
  private final Audit audit;

  /** What the header boxes of JPEG 2000 say, without guesses; null for all other images. */
  final @Nullable Jp2Header boxes;

  private final Closeable owned;

  private SourceImage(Opening picture, @Nullable Jp2Header boxes, Audit audit, Closeable owned) {
    this.audit = audit;
    this.picture = picture;
    this.boxes = boxes;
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
   * Opens a file with options, and with its {@link Sidecars}, such as a world file.
   *
   * @throws IOException if it cannot be read, is not an image in a known format, or is past a limit
   */
  public static SourceImage open(Path file, ReadOptions options) throws IOException {
    return SourceFile.open(file, options, false).chosen();
  }

  /**
   * Reads a stream to its end into memory, without closing it, and opens that.
   *
   * @throws IOException if it cannot be read, is not an image in a known format, or is past a limit
   */
  public static SourceImage open(InputStream stream, ReadOptions options) throws IOException {
    return open(new ByteBufferRandomAccessIO(options.limits.readWhole(stream)), options);
  }

  /**
   * Opens a source from its position 0. The caller closes it, after the image's last use.
   *
   * @throws IOException if it cannot be read, is not an image in a known format, or is past a limit
   */
  public static SourceImage open(RandomAccessIO source, ReadOptions options) throws IOException {
    return SourceFile.open(source, options, false).chosen();
  }

  /**
   * Returns what some options choose of a JPEG 2000 image, such as a region or a reduction. Their
   * view is ignored.
   */
  public static SourceImage of(Jpeg2000Image image, DecodeOptions options) {
    DamageLog log = new DamageLog(options.warningListener());
    return new SourceImage(
            () -> image.picture(options.withWarningListener(log)),
            image.fileFormat().getHeader(),
            () -> {
              Optional<Warning> damage = Optional.empty();
              for (Warning change : image.verifyChecksums()) {
                if (change.kind() != WarningKind.DAMAGE) {
                  options.warningListener().accept(change);
                } else if (damage.isEmpty()) {
                  damage = Optional.of(change);
                }
              }
              return damage;
            },
            NOTHING)
        .watchedBy(log);
  }

  /** Returns the image of any source of samples, with what is to be said about them. */
  public static SourceImage of(BlkImgDataSrc samples, FileMetadata metadata) {
    return of(Picture.of(samples, metadata));
  }

  /** Returns the image of any picture, such as a window of {@linkplain #picture another's}. */
  public static SourceImage of(Picture picture) {
    return new SourceImage(() -> picture, null, Optional::empty, NOTHING);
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
    Picture joined = Joining.join(images, listener);
    Audit all =
        () -> {
          Optional<Warning> damage = Optional.empty();
          for (SourceImage image : images) {
            damage = damage.isPresent() ? damage : image.findDamage();
          }
          return damage;
        };
    return new SourceImage(() -> joined, null, all, NOTHING);
  }

  /**
   * Returns the image of a picture that was made from this one's, such as a window. Verifying it
   * fails if this one is damaged.
   */
  public SourceImage derive(Picture derived) {
    return new SourceImage(() -> derived, null, audit, NOTHING);
  }

  /**
   * Returns the first damage that reading has met so far, or else what the checksums of a JPEG 2000
   * file show.
   *
   * @throws IOException if the file cannot be read
   */
  public Optional<Warning> findDamage() throws IOException {
    return audit.findDamage();
  }

  SourceImage watchedBy(DamageLog log) {
    return new SourceImage(
        picture, boxes, () -> log.first().isPresent() ? log.first() : findDamage(), owned);
  }

  SourceImage owning(Closeable file) {
    return new SourceImage(picture, boxes, audit, file);
  }

  /**
   * Returns the picture, which can be windowed, resized, rendered and read as an array.
   *
   * @throws IOException if the image cannot be read
   */
  public Picture picture() throws IOException {
    return picture.open();
  }

  /**
   * Returns the components as they are stored: palette indices stay indices.
   *
   * @throws IOException if reading them would be past a limit
   */
  public BlkImgDataSrc samples() throws IOException {
    return picture().samples();
  }

  /**
   * Returns what the file says about its samples and itself, in the terms of JP2 boxes.
   *
   * @throws IOException if that cannot be read
   */
  public FileMetadata metadata() throws IOException {
    return picture().meaning().readMetadata(warning -> {});
  }

  /**
   * Returns this image with any palette replaced by its colours. A no-data value goes with it,
   * since that is an index.
   *
   * @throws IOException if the image cannot be read
   */
  public SourceImage withoutPalette() throws IOException {
    return metadata().hasPalette() ? derive(picture().withoutPalette()) : this;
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
    Picture whole = picture();
    Picture fitted = whole.fit(width, height);
    return fitted.width() == whole.width() && fitted.height() == whole.height()
        ? owning(NOTHING)
        : derive(fitted);
  }

  /**
   * Encodes the image as JPEG 2000, to a file that appears only when it is complete. A map with a
   * no-data value or a scale also gets {@linkplain Sidecars#forGdal GDAL's file} beside it.
   *
   * @throws IllegalArgumentException if the options do not fit the image
   * @throws IOException if the image cannot be read or the file cannot be written
   * @see #encode(EncodeOptions, OutputStream)
   */
  public void encode(EncodeOptions options, Path file) throws IOException {
    Jpeg2000.encode(picture(), options, file);
    writeSidecar(options, file);
  }

  private void writeSidecar(EncodeOptions options, Path file) throws IOException {
    Picture stored = options.asStored(picture());
    byte[] xml =
        options.isBareCodestream()
            ? null
            : Sidecars.forGdal(
                    stored.meaning().readMetadata(any -> {}),
                    stored.samples().getNumComps(),
                    file,
                    options.warningListener())
                .orElse(null);
    if (xml != null) {
      PendingFile.write(
          file.resolveSibling(file.getFileName() + Sidecars.GDAL_ENDING), out -> out.write(xml));
    }
  }

  /**
   * Encodes the image as JPEG 2000, to a stream that stays open. Its metadata is kept unless the
   * options have their own. Its comments follow those of the options, but for an earlier encoder's
   * note of itself. A palette is replaced by its colours if the coding is lossy or the codestream
   * bare.
   *
   * @throws IllegalArgumentException if the options do not fit the image
   * @throws IOException if the image cannot be read or the stream cannot be written
   */
  public void encode(EncodeOptions options, OutputStream out) throws IOException {
    Jpeg2000.encode(picture(), options, out);
  }

  /**
   * Encodes the image as JPEG 2000, and {@linkplain #verify verifies} the file before it takes its
   * name.
   *
   * @throws IllegalArgumentException if the options do not fit the image
   * @throws IOException if the image cannot be read, or the file cannot be written or is not right
   */
  public Comparison encodeAndVerify(EncodeOptions options, Path file) throws IOException {
    return encodeAndVerify(options, file, Double.NEGATIVE_INFINITY);
  }

  /**
   * Like {@link #encodeAndVerify(EncodeOptions, Path)}, but leaves no file that is below a PSNR.
   *
   * @throws IllegalArgumentException if the options do not fit the image
   * @throws IOException if the image cannot be read, or the file cannot be written or is not right
   */
  public Comparison encodeAndVerify(EncodeOptions options, Path file, double leastDecibels)
      throws IOException {
    try (PendingFile pending = PendingFile.create(file)) {
      pending.fill(out -> encode(options, out));
      Comparison comparison;
      try (Jpeg2000Image written = Jpeg2000.open(pending.path())) {
        comparison = verify(options, written);
      }
      comparison.requirePsnr(leastDecibels);
      pending.commit();
      writeSidecar(options, file);
      PendingFile.forceFolder(pending.path().resolveSibling("."));
      return comparison;
    }
  }

  /**
   * Decodes what {@link #encode} made of this image with some options, and compares it with the
   * image, which is read again.
   *
   * @return how far lossy samples are from their source
   * @throws IOException if the image or the file is damaged, if the file's samples have another
   *     size, depth, sign or meaning, if they should be lossless and differ, or if the file lacks
   *     metadata that was to be written
   */
  public Comparison verify(EncodeOptions options, Jpeg2000Image written) throws IOException {
    SourceImage stored = of(options.asStored(picture()));
    SourceImage copy =
        of(written, DecodeOptions.defaults().withThreads(options.threads()).withStrict(true));
    Comparison comparison = Comparison.ofStored(stored, copy);
    Optional<Warning> damage = findDamage();
    if (damage.isPresent()) {
      throw new IOException("nothing can be verified against a damaged image: " + damage.get());
    }
    if (copy.findDamage().isPresent()
        || !(options.isBareCodestream() || hasMetadataOf(stored, copy))) {
      throw new IOException("the written file does not give back its metadata or its checksums");
    }
    if (!comparison.mismatches().isEmpty() || (options.isLossless() && !comparison.isIdentical())) {
      throw new IOException("the written file is not its source: " + comparison);
    }
    return comparison;
  }

  private static boolean hasMetadataOf(SourceImage source, SourceImage copy) throws IOException {
    FileMetadata wanted = source.metadata().tidied(copy.samples().getNumComps(), false, any -> {});
    FileMetadata found = copy.metadata();
    // A long comment takes several segments.
    String comments = String.join("", copy.picture().meaning().comments());
    return source.picture().meaning().comments().stream().allMatch(comments::contains)
        && wanted.boxTypesMissingIn(found).isEmpty()
        && wanted.header().captureResolution().equals(found.header().captureResolution())
        && wanted.header().displayResolution().equals(found.header().displayResolution());
  }

  /**
   * Writes the picture in the format that the file's suffix names.
   *
   * @throws IllegalArgumentException if the suffix is not that of a {@link PictureFormat}
   * @throws IOException if the image cannot be read or the file cannot be written
   */
  public void write(Path file) throws IOException {
    String name = String.valueOf(file.getFileName());
    Optional<PictureFormat> format =
        PictureFormat.ofSuffix(name.substring(name.lastIndexOf('.') + 1));
    if (format.isEmpty()) {
      throw new IllegalArgumentException(
          name + " does not end in the suffix of " + List.of(PictureFormat.values()));
    }
    write(WriteOptions.of(format.get()), file);
  }

  /**
   * Writes the picture to a file, which appears only when it is complete.
   *
   * @throws IOException if the image cannot be read or the file cannot be written
   * @see #write(WriteOptions, OutputStream)
   */
  public void write(WriteOptions options, Path file) throws IOException {
    PendingFile.write(file, out -> write(options, out));
  }

  /**
   * Writes the picture to a stream that stays open, in strips. Palette, channel order, upsampling
   * and YCbCr are applied, and a warning names whatever the format cannot hold.
   *
   * @throws IOException if the image cannot be read or the stream cannot be written
   */
  public void write(WriteOptions options, OutputStream out) throws IOException {
    try (ImgWriter writer =
        options.format.writer(new PictureFitter(picture(), options).fit(), options, out)) {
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
}
