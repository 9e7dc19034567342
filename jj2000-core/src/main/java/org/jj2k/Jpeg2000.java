package org.jj2k;

import static org.jj2k.io.WarningKind.COLOR_LOSS;
import static org.jj2k.io.WarningKind.LOSS;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jj2k.check.Examination;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.io.BEBufferedRandomAccessFile;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.HttpOptions;
import org.jj2k.io.HttpRandomAccessIO;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limits;
import org.jj2k.io.PendingFile;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jj2k.metadata.Losses;
import org.jj2k.picture.Picture;
import org.jj2k.plan.EncodePlan;
import org.jj2k.plan.FilmPlan;
import org.jj2k.plan.Settings;
import org.jj2k.rewrite.Rewriter;
import org.jj2k.rewrite.Transcoding;
import org.jj2k.validation.Verdict;

/**
 * Opens JP2, JPH and JPX files and bare codestreams, which are told apart by content, and writes
 * them.
 *
 * <pre>{@code
 * try (Jpeg2000Image image = Jpeg2000.open(Path.of("scan.jp2"))) {
 *   int[] samples = image.readComponent(0, SampleType.INT);
 * }
 * }</pre>
 *
 * <p>Opening reads only headers. It throws {@link Jpeg2000Exception} if they are not usable.
 */
public final class Jpeg2000 {
  private Jpeg2000() {}

  /**
   * Opens a file, which stays open until the image is closed.
   *
   * @throws Jpeg2000Exception if the headers are not usable, or are past a limit
   * @throws IOException if the input cannot be read
   */
  public static Jpeg2000Image open(Path file) throws IOException {
    return open(file, Limits.defaults());
  }

  /**
   * Opens a file under limits, which hold for every read of it.
   *
   * @throws Jpeg2000Exception if the headers are not usable, or are past a limit
   * @throws IOException if the input cannot be read
   */
  public static Jpeg2000Image open(Path file, Limits limits) throws IOException {
    if (!file.getFileSystem().equals(FileSystems.getDefault()) || !Files.isRegularFile(file)) {
      // A pipe or an entry of an archive can be read only once, from the start.
      try (InputStream stream = Files.newInputStream(file)) {
        return open(stream, limits);
      }
    }
    return openOwned(new BEBufferedRandomAccessFile(file, "r", 1), limits);
  }

  /**
   * Opens bytes, which are not copied and must not change.
   *
   * @throws Jpeg2000Exception if the headers are not usable, or are past a limit
   * @throws IOException if the input cannot be read
   */
  public static Jpeg2000Image open(byte[] bytes) throws IOException {
    return open(bytes, Limits.defaults());
  }

  /**
   * Opens bytes under limits.
   *
   * @throws Jpeg2000Exception if the headers are not usable, or are past a limit
   * @throws IOException if the input cannot be read
   */
  public static Jpeg2000Image open(byte[] bytes, Limits limits) throws IOException {
    return open(new ByteBufferRandomAccessIO(bytes), limits);
  }

  /**
   * Opens a buffer from its position to its limit. It is not copied and must not change.
   *
   * @throws Jpeg2000Exception if the headers are not usable, or are past a limit
   * @throws IOException if the input cannot be read
   */
  public static Jpeg2000Image open(ByteBuffer bytes) throws IOException {
    return open(new ByteBufferRandomAccessIO(bytes));
  }

  /**
   * Reads a stream to its end into memory, without closing it, and opens that.
   *
   * @throws Jpeg2000Exception if the headers are not usable, or are past a limit
   * @throws IOException if the input cannot be read
   */
  public static Jpeg2000Image open(InputStream stream) throws IOException {
    return open(stream, Limits.defaults());
  }

  /**
   * Opens a stream under limits. Its bytes may take a third of the memory, since reading copies
   * them.
   *
   * @throws Jpeg2000Exception if the headers are not usable, or are past a limit
   * @throws IOException if the input cannot be read
   */
  public static Jpeg2000Image open(InputStream stream, Limits limits) throws IOException {
    return open(limits.readWhole(stream), limits);
  }

  /**
   * Opens a {@code file:} address, or an HTTP(S) one by {@link HttpRandomAccessIO}.
   *
   * @throws Jpeg2000Exception if the headers are not usable, or are past a limit
   * @throws IOException if the address is of another kind, or cannot be read
   */
  public static Jpeg2000Image open(URI address) throws IOException {
    return open(address, HttpOptions.defaults(), Limits.defaults());
  }

  /**
   * Opens an address under limits, with options for its requests.
   *
   * @throws Jpeg2000Exception if the headers are not usable, or are past a limit
   * @throws IOException if the address is of another kind, or cannot be read
   */
  public static Jpeg2000Image open(URI address, HttpOptions options, Limits limits)
      throws IOException {
    String scheme = address.getScheme();
    if ("http".equalsIgnoreCase(scheme) || "https".equalsIgnoreCase(scheme)) {
      return openOwned(new HttpRandomAccessIO(address, options), limits);
    }
    if (!"file".equalsIgnoreCase(scheme)) {
      throw new IOException(
          "unsupported kind of address: " + (scheme == null ? "no scheme" : scheme));
    }
    return open(Path.of(address), limits);
  }

  /**
   * Opens a source from its position 0. The caller closes it, after the image's last use.
   *
   * @throws Jpeg2000Exception if the headers are not usable, or are past a limit
   * @throws IOException if the input cannot be read
   */
  public static Jpeg2000Image open(RandomAccessIO source) throws IOException {
    return open(source, Limits.defaults());
  }

  /**
   * Opens a source under limits.
   *
   * @throws Jpeg2000Exception if the headers are not usable, or are past a limit
   * @throws IOException if the input cannot be read
   */
  public static Jpeg2000Image open(RandomAccessIO source, Limits limits) throws IOException {
    return open(source, limits, () -> {});
  }

  /**
   * Like {@link #open(RandomAccessIO, Limits)}, but reads nothing past the first main header, which
   * spares a stream from being read whole. Boxes and codestreams after the first stay unknown.
   *
   * @throws Jpeg2000Exception if the headers are not usable, or are past a limit
   * @throws IOException if the input cannot be read
   */
  public static Jpeg2000Image openHeader(RandomAccessIO source, Limits limits) throws IOException {
    FileFormatReader file = new FileFormatReader(source, limits);
    file.readHeader();
    return new Jpeg2000Image(source, file, 0, limits, () -> {});
  }

  /**
   * Encodes an image to a file, which appears only when it is complete. The source is read from top
   * to bottom, and for a target of size or PSNR more than once.
   *
   * @throws IllegalArgumentException if the options do not fit the image
   * @throws IOException if the input cannot be read or the output cannot be written
   */
  public static void encode(BlkImgDataSrc source, EncodeOptions options, Path file)
      throws IOException {
    PendingFile.write(file, out -> encode(source, options, out));
  }

  /**
   * Encodes an image to a stream, without closing it. Nothing is written before all is coded.
   *
   * @throws IllegalArgumentException if the options do not fit the image
   * @throws IOException if the input cannot be read or the output cannot be written
   */
  public static void encode(BlkImgDataSrc source, EncodeOptions options, OutputStream out)
      throws IOException {
    options.check();
    if (options.values.xyz != null) {
      encode(Picture.of(source, FileMetadata.NONE), options, out);
    } else {
      new EncodePlan(FilmPlan.settle(options.values, source.getGeometry())).encode(source, out);
    }
  }

  /**
   * Encodes a picture {@linkplain EncodeOptions#asStored as the options store it}, to a file that
   * appears only when it is complete. Its comments follow those of the options, and the listener is
   * told of all that is lost.
   *
   * @throws IllegalArgumentException if the options do not fit the picture
   * @throws IOException if the picture cannot be read or the output cannot be written
   */
  public static void encode(Picture picture, EncodeOptions options, Path file) throws IOException {
    PendingFile.write(file, out -> encode(picture, options, out));
  }

  /**
   * Like {@link #encode(Picture, EncodeOptions, Path)}, to a stream that stays open.
   *
   * @throws IllegalArgumentException if the options do not fit the picture
   * @throws IOException if the picture cannot be read or the output cannot be written
   */
  public static void encode(Picture picture, EncodeOptions options, OutputStream out)
      throws IOException {
    Set<Warning> losses = new LinkedHashSet<>();
    FileMetadata own = picture.meaning().readMetadata(losses::add);
    Picture stored = options.asStored(picture, losses::add);
    FileMetadata metadata = stored.meaning().readMetadata(losses::add);
    losses.addAll(stored.meaning().warnings());
    if (own.color().isPresent()
        && metadata.color().isEmpty()
        && !stored.meaning().statedColor().equals(picture.meaning().statedColor())) {
      losses.add(COLOR_LOSS.warning("the options' metadata lacks the picture's colours"));
    }
    if (options.isBareCodestream()) {
      // Rsiz tells the colours of digital cinema.
      Losses.ofBareCodestream(
          options.values.isCinema() ? metadata.withoutColor() : metadata, losses::add);
    }
    if (!options.isLossless()) {
      Losses.ofNoData(metadata, "lossy coding", losses::add);
    }
    Losses.ofOrientation(
        own, options.isBareCodestream() ? FileMetadata.NONE : metadata, losses::add);
    BlkImgDataSrc samples = stored.samples();
    if (options.metadata().isPresent()
        && samples.getGeometry().components().stream().anyMatch(ComponentFormat::isSubsampled)
        && !picture.forStoring().meaning().warnings().equals(picture.meaning().warnings())) {
      // The options describe the components as they are, so those cannot be converted.
      for (int c = 0; c < samples.getNumComps(); c++) {
        Settings.require(
            !samples.getGeometry().componentArea(c).isEmpty(),
            "the window lies between subsampled samples");
      }
      losses.add(LOSS.warning("the window cuts subsampled samples, so its edge is off colour"));
    }
    losses.forEach(options.warningListener());
    encode(samples, options.forStored(metadata).withComments(picture.meaning().comments()), out);
  }

  /**
   * Recodes an image as HTJ2K block by block, so that it decodes to the very same samples, also if
   * it is lossy. Its boxes, comments, markers, tile-parts and checksums are kept, and its layers
   * become one. Of the options only those apply that leave the blocks alone: boxes, further
   * markers, tile-parts, comments, checksums and threads.
   *
   * @throws Jpeg2000Exception if the image is damaged
   * @throws IOException if the input cannot be read or the output cannot be written
   */
  public static void transcode(Jpeg2000Image image, EncodeOptions options, Path file)
      throws IOException {
    PendingFile.write(file, out -> transcode(image, options, out));
  }

  /**
   * Like {@link #transcode(Jpeg2000Image, EncodeOptions, Path)}, to a stream that stays open.
   *
   * @throws Jpeg2000Exception if the image is damaged
   * @throws IOException if the input cannot be read or the output cannot be written
   */
  public static void transcode(Jpeg2000Image image, EncodeOptions options, OutputStream out)
      throws IOException {
    options.check();
    Transcoding.transcode(image.parsed, options.values, true, out);
  }

  /**
   * Like {@link #transcode(Jpeg2000Image, EncodeOptions, Path)}, but from HTJ2K back to Part 1,
   * which every reader can open.
   *
   * @throws Jpeg2000Exception if the image is damaged, or Part 1 cannot hold the very same samples
   * @throws IOException if the input cannot be read or the output cannot be written
   */
  public static void transcodeToPart1(Jpeg2000Image image, EncodeOptions options, Path file)
      throws IOException {
    PendingFile.write(file, out -> transcodeToPart1(image, options, out));
  }

  /**
   * Like {@link #transcodeToPart1(Jpeg2000Image, EncodeOptions, Path)}, to a stream that stays
   * open.
   *
   * @throws Jpeg2000Exception if the image is damaged, or Part 1 cannot hold the very same samples
   * @throws IOException if the input cannot be read or the output cannot be written
   */
  public static void transcodeToPart1(Jpeg2000Image image, EncodeOptions options, OutputStream out)
      throws IOException {
    options.check();
    Transcoding.transcode(image.parsed, options.values, false, out);
  }

  /**
   * Writes an image with another layout or other metadata, to a file that appears only when it is
   * complete. The coded bytes of every code-block are copied, and none is decoded. Sloppiness that
   * loses nothing is mended. A sound codestream of which nothing is to change is copied as it is.
   *
   * @throws IllegalArgumentException if the options do not fit the image
   * @throws Jpeg2000Exception if boxes, headers or packets are damaged, or an image would be lost
   * @throws IOException if the input cannot be read or the output cannot be written
   */
  public static void rewrite(Jpeg2000Image image, RewriteOptions options, Path file)
      throws IOException {
    PendingFile.write(file, out -> rewrite(image, options, out));
  }

  /**
   * Like {@link #rewrite(Jpeg2000Image, RewriteOptions, Path)}, to a stream that stays open.
   * Nothing is written of an image that is refused.
   *
   * @throws IllegalArgumentException if the options do not fit the image
   * @throws Jpeg2000Exception if boxes, headers or packets are damaged, or an image would be lost
   * @throws IOException if the input cannot be read or the output cannot be written
   */
  public static void rewrite(Jpeg2000Image image, RewriteOptions options, OutputStream out)
      throws IOException {
    Rewriter.rewrite(image.parsed, options.values, out);
  }

  /**
   * Tells whether a file is whole and conforming, and if not, all that is wrong with it. A file
   * that cannot be opened as an image gets a verdict too.
   *
   * @throws IllegalArgumentException if the options name a codestream that the file lacks
   * @throws IOException if the file cannot be read, or is past a limit before any error is found
   */
  public static Verdict check(Path file, CheckOptions options) throws IOException {
    if (!file.getFileSystem().equals(FileSystems.getDefault()) || !Files.isRegularFile(file)) {
      try (InputStream stream = Files.newInputStream(file)) {
        return check(
            new ByteBufferRandomAccessIO(options.values.limits.readWhole(stream)), options);
      }
    }
    try (RandomAccessIO source = new BEBufferedRandomAccessFile(file, "r", 1)) {
      return check(source, options);
    }
  }

  /**
   * Like {@link #check(Path, CheckOptions)}, for a source that stays open.
   *
   * @throws IllegalArgumentException if the options name a codestream that the file lacks
   * @throws IOException if the source cannot be read, or is past a limit before any error is found
   */
  public static Verdict check(RandomAccessIO source, CheckOptions options) throws IOException {
    return Examination.of(source, options.values);
  }

  private static Jpeg2000Image open(RandomAccessIO source, Limits limits, Closeable owned)
      throws IOException {
    FileFormatReader file = new FileFormatReader(source, limits);
    file.readFileFormat();
    return new Jpeg2000Image(source, file, 0, limits, owned);
  }

  private static Jpeg2000Image openOwned(RandomAccessIO source, Limits limits) throws IOException {
    try {
      return open(source, limits, source);
    } catch (Throwable e) {
      // A failure to close is added to the first one, and does not hide it.
      try (source) {
        throw e;
      }
    }
  }
}
