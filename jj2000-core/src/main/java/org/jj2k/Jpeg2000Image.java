package org.jj2k;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jj2k.codestream.Codestream;
import org.jj2k.codestream.MainHeader;
import org.jj2k.codestream.TileCopier;
import org.jj2k.color.Picture;
import org.jj2k.decode.Request;
import org.jj2k.decode.StripTarget;
import org.jj2k.fileformat.Box;
import org.jj2k.fileformat.FileFormatReader;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Jp2Header;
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
import org.jj2k.stage.RowPacker;
import org.jspecify.annotations.Nullable;

/**
 * An open JPEG 2000 or HTJ2K image. Its facts come from the headers, without decoding.
 *
 * <p>It is immutable and thread-safe. What a read learns about the places of the code-blocks is
 * kept for later reads, so keep an image open to serve many windows of it.
 *
 * <p>Data that cannot be decoded gives a {@link Jpeg2000Exception}. A region or component that the
 * image does not have gives an {@link IllegalArgumentException}.
 */
public final class Jpeg2000Image implements Closeable {
  private final FileFormatReader file;
  private final CodestreamIndex index;
  private final Picture picture;
  private final Closeable owned;

  Jpeg2000Image(
      RandomAccessIO source, FileFormatReader file, int number, Limits limits, Closeable owned)
      throws IOException {
    this.file = file;
    this.index =
        new CodestreamIndex(new Codestream(source, file.getCodeStreams().get(number)), limits);
    this.picture = new Picture(file.getHeader(), components(), coding().componentTransform());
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

  /** Returns the geometry and the components that a pipeline with these options has. */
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

  /** Returns what the channels of {@link View#PICTURE} mean; for a bare codestream, a guess. */
  public ColorInfo color() {
    return picture.color();
  }

  /**
   * Returns the colours of an indexed image, whose one component of up to 16 bits is looked up in a
   * palette: a row of the channels of {@link View#PICTURE}, with a pixel for every possible index.
   */
  public Optional<BlkImgDataSrc> palette() {
    return picture.palette(components());
  }

  /** Returns the display resolution, or else the capture resolution, if the file states one. */
  public Optional<Resolution> resolution() {
    Jp2Header boxes = file.getHeader();
    return boxes.displayResolution().isPresent()
        ? boxes.displayResolution()
        : boxes.captureResolution();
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

  /** Reads all that the boxes say, for a new file of the stored components. */
  public FileMetadata readMetadata() throws IOException {
    return picture.complete(FileMetadata.copyOf(file));
  }

  /** Lists the marker segments of all headers, which means stepping through the tile-parts. */
  public List<MarkerSegment> readMarkers() throws IOException {
    return MarkerSegment.readAll(index.codestream());
  }

  /** Returns how many codestreams the file has. */
  public int codestreamCount() {
    return file.getCodeStreams().size();
  }

  /** Returns the image in one of the file's codestreams. It is usable until this one is closed. */
  public Jpeg2000Image codestream(int number) throws IOException {
    return new Jpeg2000Image(index.codestream().source(), file, number, index.limits(), () -> {});
  }

  /**
   * Writes a tile as a bare codestream of its own, without decoding it, to a stream that stays
   * open. The tile keeps its place on the reference grid. Tiles count from 0 in raster order.
   *
   * @throws Jpeg2000Exception if tile-parts of it are missing or cut short
   */
  public void copyTile(int tile, OutputStream out) throws IOException {
    TileCopier.copy(index.codestream(), tile, out);
  }

  /** Returns a new cursor over the stored components. */
  public BlkImgDataSrc pipeline() throws IOException {
    return pipeline(DecodeOptions.defaults());
  }

  /** Returns a new cursor. It serves one thread, while helpers decode code-blocks ahead of it. */
  public BlkImgDataSrc pipeline(DecodeOptions options) throws IOException {
    return plan(options, false).pipeline();
  }

  /** Returns one stored component at its own size, row by row. */
  public <A> A readComponent(int component, SampleType<A> type) throws IOException {
    return readComponent(component, type, DecodeOptions.defaults());
  }

  /** Returns one component of the view that the options choose, row by row. */
  public <A> A readComponent(int component, SampleType<A> type, DecodeOptions options)
      throws IOException {
    return readPixels(type, only(component, options));
  }

  /** Reads one component into the start of an array, and returns that. */
  public <A> A readComponent(int component, SampleType<A> type, DecodeOptions options, A into)
      throws IOException {
    return readPixels(type, only(component, options), into);
  }

  /** Returns the stored components as interleaved pixels; those of unequal size are upsampled. */
  public <A> A readPixels(SampleType<A> type) throws IOException {
    return readPixels(type, DecodeOptions.defaults());
  }

  /** Returns interleaved pixels, row by row, in an array of exactly their length. */
  public <A> A readPixels(SampleType<A> type, DecodeOptions options) throws IOException {
    return readArray(type, options, null);
  }

  /** Reads interleaved pixels into the start of an array, and returns that. */
  public <A> A readPixels(SampleType<A> type, DecodeOptions options, A into) throws IOException {
    return readArray(type, options, Objects.requireNonNull(into));
  }

  /** Streams interleaved pixels from top to bottom, in memory that follows only the width. */
  public <A> void streamPixels(
      SampleType<A> type, DecodeOptions options, Strip.Consumer<A> consumer) throws IOException {
    stream(type, options, new StripTarget.Streamed<>(consumer, true));
  }

  /** Streams the components in step, each at its own size and in strips of its own. */
  public <A> void streamComponents(
      SampleType<A> type, DecodeOptions options, Strip.Consumer<A> consumer) throws IOException {
    stream(type, options, new StripTarget.Streamed<>(consumer, false));
  }

  /**
   * Checks the structure of this codestream and decodes every code-block of it.
   *
   * @param options the threads and the progress listener; what they select is ignored
   * @return what is damaged or breaks the standard, by offset; nothing if the image is sound
   */
  public List<Warning> check(DecodeOptions options) throws IOException {
    return new Examination(this, options).run();
  }

  /** Closes the file, if the image opened it. A source or stream that was passed in stays open. */
  @Override
  public void close() throws IOException {
    owned.close();
  }

  /** Throws if going through the whole image is past a limit. */
  void checkLimits() throws IOException {
    plan(DecodeOptions.defaults(), false).estimate();
  }

  CodestreamIndex index() {
    return index;
  }

  private <A> A readArray(SampleType<A> type, DecodeOptions options, @Nullable A into)
      throws IOException {
    DecodePlan plan = plan(options, true);
    ImageGeometry result = checkDepths(plan.geometry(), type);
    RowPacker<A> packer = RowPacker.of(type);
    int length =
        RowPacker.checkLength(
            result.componentArea(0).size(), result.components().size(), index.limits());
    if (into != null && packer.length(into) < length) {
      throw new IllegalArgumentException(
          "the array holds " + packer.length(into) + " samples, and " + length + " are needed");
    }
    Request request =
        plan.prepare(result, into == null ? (long) length * type.bits() / Byte.SIZE : 0, 0);
    A array = into == null ? packer.newResult(length) : into;
    plan.read(request, result, packer, new StripTarget.Whole<>(array));
    return array;
  }

  private <A> void stream(SampleType<A> type, DecodeOptions options, StripTarget.Streamed<A> target)
      throws IOException {
    DecodePlan plan = plan(options, target.interleaved());
    ImageGeometry result = checkDepths(plan.geometry(), type);
    plan.read(plan.prepare(result, 0, type.bits() / Byte.SIZE), result, RowPacker.of(type), target);
  }

  private static ImageGeometry checkDepths(ImageGeometry result, SampleType<?> type) {
    for (ComponentFormat format : result.components()) {
      if (format.depth() > type.bits()) {
        throw new IllegalArgumentException(
            format.depth()
                + "-bit samples do not fit in "
                + type
                + ": use a wider type or withDepth");
      }
    }
    return result;
  }

  private DecodePlan plan(DecodeOptions options, boolean interleaved) throws Jpeg2000Exception {
    return new DecodePlan(index, picture, file.getWarnings(), options, interleaved);
  }

  private MainHeader header() {
    return index.codestream().header();
  }

  /** The stages of a picture, such as a colour conversion, may need all its channels. */
  private static DecodeOptions only(int component, DecodeOptions options) {
    return options.view() == View.PICTURE && !options.stages().isEmpty()
        ? options.withComponents().withStage(source -> ImgDataJoiner.select(source, component))
        : options.withComponents(component);
  }
}
