package org.jj2k;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jj2k.check.CheckSettings;
import org.jj2k.check.ChecksumRules;
import org.jj2k.check.Examination;
import org.jj2k.codestream.MainHeader;
import org.jj2k.codestream.Profile;
import org.jj2k.fileformat.Box;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Resolution;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.ImgDataJoiner;
import org.jj2k.image.SampleType;
import org.jj2k.image.Strip;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jj2k.packet.CodestreamIndex;
import org.jj2k.packet.Completeness;
import org.jj2k.packet.TileLayout;
import org.jj2k.picture.Picture;
import org.jj2k.plan.DecodePlan;
import org.jj2k.plan.ParsedImage;
import org.jj2k.rewrite.TileCopier;
import org.jj2k.strip.StripTarget;

/**
 * An open JPEG 2000 or HTJ2K image. Its facts come from the headers, without decoding.
 *
 * <p>It is immutable and thread-safe. What a read learns about the places of the code-blocks is
 * kept for later reads, so keep an image open to serve many windows of it.
 *
 * <p>To cancel a read, interrupt its thread, or throw from its progress listener or its consumer.
 * The read then throws {@link java.io.InterruptedIOException} or that exception, once all its
 * threads have stopped, and the image stays usable.
 *
 * <p>Data that cannot be decoded gives a {@link Jpeg2000Exception}. A region or component that the
 * image does not have gives an {@link IllegalArgumentException}.
 */
public final class Jpeg2000Image implements Closeable {
  private final FileFormatReader file;
  private final CodestreamIndex index;
  private final int number;
  private final Closeable owned;
  final ParsedImage parsed;

  Jpeg2000Image(
      RandomAccessIO source, FileFormatReader file, int number, Limits limits, Closeable owned)
      throws IOException {
    this(ParsedImage.of(source, file, number, limits), number, owned);
  }

  private Jpeg2000Image(ParsedImage parsed, int number, Closeable owned) {
    this.file = parsed.file();
    this.parsed = parsed;
    this.index = parsed.index();
    this.number = number;
    this.owned = owned;
  }

  /** Returns the width in pixels. */
  public int width() {
    return geometry().area().width();
  }

  /** Returns the height in pixels. */
  public int height() {
    return geometry().area().height();
  }

  /** Returns the depth, sign and subsampling of each stored component. */
  public List<ComponentFormat> components() {
    return geometry().components();
  }

  /** Returns where the image, its tiles and its stored components lie on the reference grid. */
  public ImageGeometry geometry() {
    return header().geometry();
  }

  /**
   * Returns the geometry and the components that a pipeline with these options has.
   *
   * @throws IllegalArgumentException if the options do not fit the image
   * @throws IOException an {@link org.jj2k.io.InvalidRequestException} if the reduction is greater
   *     than the number of levels
   */
  public ImageGeometry geometry(DecodeOptions options) throws IOException {
    return plan(options, false).geometry();
  }

  /** Returns the number of decomposition levels, which is the greatest possible reduction. */
  public int levels() {
    return header().coding().levels();
  }

  /** Returns the number of quality layers. */
  public int layers() {
    return header().coding().style().layers();
  }

  /** Returns the wavelet, the block coder and the packet order. */
  public CodingInfo coding() {
    return CodingInfo.of(header().coding());
  }

  /** Returns the Rsiz field, which names the profile and flags HTJ2K and Part 2. */
  public int capabilities() {
    return header().size().capabilities();
  }

  /**
   * Returns the name of the profile that the codestream claims to meet, such as "2K digital
   * cinema".
   */
  public Optional<String> profile() {
    return Profile.name(capabilities());
  }

  /**
   * Returns what the channels of {@link View#PICTURE} mean; for a bare codestream, a guess. A
   * cinema frame has the profile of X'Y'Z'.
   */
  public ColorInfo color() {
    return parsed.channels().color();
  }

  /**
   * Returns the colours of an indexed image, whose one component of up to 16 bits is looked up in a
   * palette: a row of the channels of {@link View#PICTURE}, with a pixel for every possible index.
   */
  public Optional<BlkImgDataSrc> palette() {
    return parsed.channels().palette(components());
  }

  /** Returns the display resolution, or else the capture resolution, if the file states one. */
  public Optional<Resolution> resolution() {
    return parsed.boxes().resolution();
  }

  /** Returns the text comments of the main header. */
  public List<String> comments() {
    return header().comments();
  }

  /** Returns the top-level boxes; none for a bare codestream. */
  public List<Box> boxes() {
    return file.getBoxes();
  }

  /** Returns the reader of the boxes, for the palette, XML, UUID data and all else in them. */
  public FileFormatReader fileFormat() {
    return file;
  }

  /**
   * Reads all that the boxes say, with named access to XMP, Exif, IPTC and georeferencing, and
   * ready for a new file of the stored components.
   *
   * @throws IOException if the input cannot be read
   */
  public FileMetadata readMetadata() throws IOException {
    return parsed.readMetadata();
  }

  /**
   * Returns this image with other metadata, such as a container or a world file states. Its
   * colours, pictures and {@link #readMetadata} follow that, while {@link #fileFormat} and
   * rewriting still go by the file. It is usable until this one is closed.
   */
  public Jpeg2000Image withMetadata(FileMetadata metadata) {
    return new Jpeg2000Image(parsed.withMetadata(metadata), number, () -> {});
  }

  /**
   * Lists the marker segments of all headers, which means stepping through the tile-parts.
   *
   * @throws IOException if the input cannot be read
   */
  public List<MarkerSegment> readMarkers() throws IOException {
    return MarkerSegment.readAll(index.codestream());
  }

  /**
   * Reads the precincts, the markers, the block modes and the tile-parts of the first tile.
   *
   * @throws IOException if the input cannot be read, or is past a limit
   */
  public LayoutInfo readLayout() throws IOException {
    return LayoutInfo.of(TileLayout.read(index, 0));
  }

  /**
   * Reads the whole file if it stores checksums, and returns a warning of damage if its header box
   * or its codestream has changed since, and a note if its metadata has. Decoding does not look at
   * them.
   *
   * @throws IOException if the input cannot be read
   */
  public List<Warning> verifyChecksums() throws IOException {
    return ChecksumRules.verify(parsed, stated -> {});
  }

  /**
   * Tells whether the image is lossless: coded reversibly, with no coding pass left out or lost.
   * This reads the packet headers until it finds a loss.
   *
   * @throws IOException if the input cannot be read, or is past a limit
   */
  public boolean isLossless() throws IOException {
    return Completeness.isLossless(index);
  }

  /** Returns how many codestreams the file has. */
  public int codestreamCount() {
    return file.getCodeStreams().size();
  }

  /**
   * Returns the image in one of the file's codestreams. It is usable until this one is closed.
   *
   * @throws IndexOutOfBoundsException if there is no such codestream
   * @throws IOException if the input cannot be read
   */
  public Jpeg2000Image codestream(int number) throws IOException {
    return new Jpeg2000Image(index.codestream().source(), file, number, index.limits(), () -> {});
  }

  /**
   * Writes a tile as a bare codestream of its own, without decoding it, to a stream that stays
   * open. The tile keeps its place on the reference grid. Tiles count from 0 in raster order.
   *
   * @throws Jpeg2000Exception if tile-parts of it are missing or cut short
   * @throws IOException if the input cannot be read or the stream cannot be written
   */
  public void copyTile(int tile, OutputStream out) throws IOException {
    TileCopier.copy(index.codestream(), tile, out);
  }

  /**
   * Returns the whole image as a picture. Nothing is decoded yet.
   *
   * @throws IOException if the input cannot be read
   */
  public Picture picture() throws IOException {
    return picture(DecodeOptions.defaults());
  }

  /**
   * Returns what options choose of the image as a picture. Their view is ignored, and components
   * that they choose have no stated meaning.
   *
   * @throws IllegalArgumentException if the options do not fit the image
   * @throws IOException an {@link org.jj2k.io.InvalidRequestException} if the reduction is greater
   *     than the number of levels
   */
  public Picture picture(DecodeOptions options) throws IOException {
    return Picture.of(parsed, options.values);
  }

  /**
   * Returns a new cursor over the stored components.
   *
   * @throws IllegalArgumentException if the options do not fit the image
   * @throws Jpeg2000Exception if the reduction is too great, or the read is past a limit
   * @throws IOException if the input cannot be read
   */
  public BlkImgDataSrc pipeline() throws IOException {
    return pipeline(DecodeOptions.defaults());
  }

  /**
   * Returns a new cursor. It serves one thread, while helpers decode code-blocks ahead of it. An
   * {@code ImgWriter} that is given the cursor itself reads it on all threads, as {@link
   * #streamPixels} does.
   *
   * @throws IllegalArgumentException if the options do not fit the image
   * @throws Jpeg2000Exception if the reduction is too great, or the read is past a limit
   * @throws IOException if the input cannot be read
   */
  public BlkImgDataSrc pipeline(DecodeOptions options) throws IOException {
    return plan(options, false).pipeline();
  }

  /**
   * Returns one stored component at its own size, row by row.
   *
   * @throws IllegalArgumentException if the options do not fit the image, or a sample does not fit
   *     the type
   * @throws Jpeg2000Exception if the data cannot be decoded, or the read is past a limit
   * @throws IOException if the input cannot be read
   */
  public <A> A readComponent(int component, SampleType<A> type) throws IOException {
    return readComponent(component, type, DecodeOptions.defaults());
  }

  /**
   * Returns one component of the view that the options choose, row by row.
   *
   * @throws IllegalArgumentException if the options do not fit the image, or a sample does not fit
   *     the type
   * @throws Jpeg2000Exception if the data cannot be decoded, or the read is past a limit
   * @throws IOException if the input cannot be read
   */
  public <A> A readComponent(int component, SampleType<A> type, DecodeOptions options)
      throws IOException {
    return readPixels(type, only(component, options));
  }

  /**
   * Reads one component into the start of an array, and returns that.
   *
   * @throws IllegalArgumentException if the options do not fit the image, or the samples do not fit
   *     the array
   * @throws Jpeg2000Exception if the data cannot be decoded, or the read is past a limit
   * @throws IOException if the input cannot be read
   */
  public <A> A readComponent(int component, SampleType<A> type, DecodeOptions options, A into)
      throws IOException {
    return readPixels(type, only(component, options), into);
  }

  /**
   * Returns the stored components as interleaved pixels; those of unequal size are upsampled. They
   * may be palette indices or YCbCr; {@link #picture()} gives the colours.
   *
   * @throws IllegalArgumentException if the options do not fit the image, or a sample does not fit
   *     the type
   * @throws Jpeg2000Exception if the data cannot be decoded, or the read is past a limit
   * @throws IOException if the input cannot be read
   */
  public <A> A readPixels(SampleType<A> type) throws IOException {
    return readPixels(type, DecodeOptions.defaults());
  }

  /**
   * Returns interleaved pixels, row by row, in an array of exactly their length.
   *
   * @throws IllegalArgumentException if the options do not fit the image, or a sample does not fit
   *     the type
   * @throws Jpeg2000Exception if the data cannot be decoded, or the read is past a limit
   * @throws IOException if the input cannot be read
   */
  public <A> A readPixels(SampleType<A> type, DecodeOptions options) throws IOException {
    return plan(options, true).readArray(type, null);
  }

  /**
   * Reads interleaved pixels into the start of an array, and returns that.
   *
   * @throws IllegalArgumentException if the options do not fit the image, or the samples do not fit
   *     the array
   * @throws Jpeg2000Exception if the data cannot be decoded, or the read is past a limit
   * @throws IOException if the input cannot be read
   */
  public <A> A readPixels(SampleType<A> type, DecodeOptions options, A into) throws IOException {
    return plan(options, true).readArray(type, Objects.requireNonNull(into));
  }

  /**
   * Reads interleaved pixels into a buffer, direct or not, in its byte order. They start at its
   * position, which is moved past them.
   *
   * @throws java.nio.ReadOnlyBufferException if the buffer is read-only
   * @throws IllegalArgumentException if the options do not fit the image, or the samples do not fit
   *     the type or the buffer
   * @throws Jpeg2000Exception if the data cannot be decoded, or the read is past a limit
   * @throws IOException if the input cannot be read
   */
  public ByteBuffer readPixels(SampleType<?> type, DecodeOptions options, ByteBuffer into)
      throws IOException {
    plan(options, true).readBuffer(type, into);
    return into;
  }

  /**
   * Reads one component into a buffer, as {@link #readPixels(SampleType, DecodeOptions,
   * ByteBuffer)} does.
   *
   * @throws java.nio.ReadOnlyBufferException if the buffer is read-only
   * @throws IllegalArgumentException if the options do not fit the image, or the samples do not fit
   *     the type or the buffer
   * @throws Jpeg2000Exception if the data cannot be decoded, or the read is past a limit
   * @throws IOException if the input cannot be read
   */
  public ByteBuffer readComponent(
      int component, SampleType<?> type, DecodeOptions options, ByteBuffer into)
      throws IOException {
    return readPixels(type, only(component, options), into);
  }

  /**
   * Streams interleaved pixels from top to bottom, in memory that follows only the width.
   *
   * @throws IllegalArgumentException if the options do not fit the image, or a sample does not fit
   *     the type
   * @throws Jpeg2000Exception if the data cannot be decoded, or the read is past a limit
   * @throws IOException if the input cannot be read, or the consumer throws
   */
  public <A> void streamPixels(
      SampleType<A> type, DecodeOptions options, Strip.Consumer<A> consumer) throws IOException {
    plan(options, true).stream(type, new StripTarget.Streamed<>(consumer, true));
  }

  /**
   * Streams the components in step, each at its own size and in strips of its own.
   *
   * @throws IllegalArgumentException if the options do not fit the image, or a sample does not fit
   *     the type
   * @throws Jpeg2000Exception if the data cannot be decoded, or the read is past a limit
   * @throws IOException if the input cannot be read, or the consumer throws
   */
  public <A> void streamComponents(
      SampleType<A> type, DecodeOptions options, Strip.Consumer<A> consumer) throws IOException {
    plan(options, false).stream(type, new StripTarget.Streamed<>(consumer, false));
  }

  /**
   * Checks the structure of this codestream and decodes every code-block of it. {@link
   * Jpeg2000#check} says more of each finding, and needs no file that opens.
   *
   * @param options the threads and the progress listener; what they select is ignored
   * @return what is damaged or breaks the standard, by offset; nothing if the image is sound
   * @throws IOException if the input cannot be read, or is past a limit
   */
  public List<Warning> check(DecodeOptions options) throws IOException {
    return examine(options).findings();
  }

  /**
   * Like {@link #check}, but tells faults apart from a feature that this library lacks.
   *
   * @throws IOException if the input cannot be read, or is past a limit
   */
  public CheckReport examine(DecodeOptions options) throws IOException {
    CheckSettings values =
        new CheckSettings()
            .with(
                next -> {
                  next.index = number;
                  next.limits = index.limits();
                  next.threads = options.values.threads;
                  next.progressListener = options.values.progressListener;
                });
    return CheckReport.of(Examination.of(index.codestream().source(), values));
  }

  /** Closes the file, if the image opened it. A source or stream that was passed in stays open. */
  @Override
  public void close() throws IOException {
    owned.close();
  }

  private DecodePlan plan(DecodeOptions options, boolean interleaved) throws Jpeg2000Exception {
    return new DecodePlan(parsed, options.values, interleaved);
  }

  private MainHeader header() {
    return index.codestream().header();
  }

  /** The stages of a picture, such as a colour conversion, may need all its channels. */
  private static DecodeOptions only(int component, DecodeOptions options) {
    return options.view() == View.PICTURE && !options.values.stages.isEmpty()
        ? options.withComponents().withStage(source -> ImgDataJoiner.select(source, component))
        : options.withComponents(component);
  }
}
