package org.jj2k.plan;

import static org.jj2k.io.WarningKind.LOSS;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jj2k.block.BlockStyle;
import org.jj2k.codestream.ImageSize;
import org.jj2k.codestream.marker.Comment;
import org.jj2k.codestream.marker.SegmentWriter;
import org.jj2k.codestream.parameters.CellSize;
import org.jj2k.codestream.parameters.CodingStyle;
import org.jj2k.codestream.parameters.ComponentStyle;
import org.jj2k.codestream.tile.Tile;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.coding.Progression;
import org.jj2k.coding.Target;
import org.jj2k.coding.TilePartDivision;
import org.jj2k.coding.TilePartOrder;
import org.jj2k.color.ChannelMapping;
import org.jj2k.encode.EncodeContext;
import org.jj2k.encode.EncodedImage;
import org.jj2k.encode.Encoder;
import org.jj2k.encode.FileLayout;
import org.jj2k.encode.LayerPlan;
import org.jj2k.encode.Priorities;
import org.jj2k.encode.Transcoder;
import org.jj2k.fileformat.ColorSpecification;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.Coord;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.image.Tiler;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.UnsupportedFeatureException;
import org.jj2k.io.WarningKind;
import org.jj2k.metadata.Losses;
import org.jj2k.packet.write.BlockStore;
import org.jj2k.parallel.Helpers;
import org.jj2k.row.FloatBits;
import org.jj2k.wavelet.CoefficientOverflowException;

/**
 * Turns options into what the encoder or the transcoder is asked for, choosing what is left open.
 */
public final class EncodePlan {
  private static final int DEFAULT_LEVELS = 5;

  /** No coefficient of samples this deep needs more than 31 bits. */
  private static final int SAFE_DEPTH = 24;

  /** Roughly the rows of coefficients that each thread keeps waiting. */
  private static final int ROWS_PER_THREAD = 64;

  private static final String NOT_IN_PART_1 =
      "no other reader takes samples of 32 bits in Part 1: use HTJ2K (.jph), which keeps every"
          + " bit, or scale them to fewer bits with a greatest error";

  private final EncodeSettings values;
  private final boolean reversible;
  private final LayerPlan layers;

  /** Creates the plan of settings that do not contradict each other. */
  public EncodePlan(EncodeSettings values) {
    this.values = values;
    this.reversible = values.reversible != null ? values.reversible : values.isLossless();
    if (values.metadata != null && values.metadata.hasPalette() && !values.isLossless()) {
      throw new IllegalArgumentException(
          "palette indices must be coded losslessly; expand them first");
    }
    // An early layer of indices would decode to unrelated colours.
    boolean indexed = values.metadata != null && values.metadata.hasPalette();
    List<Target> targets = indexed ? List.of(Target.LOSSLESS) : values.targets;
    this.layers = new LayerPlan(targets, values.spacedLayers, values.budget);
  }

  /** Encodes an image, and then writes it. */
  public void encode(BlkImgDataSrc source, OutputStream out) throws IOException {
    try (BlockStore store = newStore()) {
      encode(source, store).write(out);
    }
  }

  /**
   * Recodes an image as HTJ2K or as Part 1, and then writes it.
   *
   * @param carried the segments of its main header, comments among them, that are taken over
   * @param samples the digest of its samples, if the checksums are to have one
   */
  public void transcode(
      ParsedImage image,
      boolean highThroughput,
      FileMetadata metadata,
      SegmentWriter carried,
      Optional<String> samples,
      OutputStream out)
      throws IOException {
    ImageGeometry geometry = image.header().geometry();
    if (!highThroughput && isWide(geometry)) {
      throw new UnsupportedFeatureException(NOT_IN_PART_1, -1);
    }
    FileLayout layout = layout(geometry, metadata, highThroughput, carried);
    try (BlockStore store = newStore()) {
      new Transcoder(image.index(), highThroughput, values.markers, context(geometry))
          .transcode(layout, samples, store)
          .write(out);
    }
  }

  /** Throws if the options do not suit floats or 32 bits, and tells whether there are 32 bits. */
  private boolean checkWideSamples(ImageGeometry geometry) {
    boolean wide = isWide(geometry);
    Settings.require(!wide || values.highThroughput, NOT_IN_PART_1);
    Settings.require(
        !FloatBits.areIn(geometry.components()) || values.isLossless(),
        "lossy coding would work on the bits of floats, not on their values: code them"
            + " losslessly, or scale them to integers with a greatest error");
    Settings.require(
        !wide || !reversible || values.isLossless(),
        "lossy coding of 32-bit samples needs the 9/7 wavelet");
    return wide;
  }

  private static boolean isWide(ImageGeometry geometry) {
    for (ComponentFormat format : geometry.components()) {
      if (format.depth() > ComponentFormat.MAX_DEPTH) {
        return true;
      }
    }
    return false;
  }

  private BlockStore newStore() {
    return new BlockStore(heapShare() / 6);
  }

  private EncodedImage encode(BlkImgDataSrc given, BlockStore store) throws IOException {
    BlkImgDataSrc source = tiled(given);
    ImageGeometry geometry = source.getGeometry();
    boolean wide = checkWideSamples(geometry);
    FileMetadata metadata = metadataFor(geometry);
    FileLayout layout = layout(geometry, metadata, values.highThroughput, new SegmentWriter());

    int side =
        Math.max(
            Math.min(geometry.firstTile().width(), geometry.area().width()),
            Math.min(geometry.firstTile().height(), geometry.area().height()));
    int levels =
        values.levels != null
            ? values.levels
            : Math.min(DEFAULT_LEVELS, 31 - Integer.numberOfLeadingZeros(side));
    boolean transform = transforms(geometry, metadata);
    EncodeContext context = context(geometry);
    Priorities priorities = priorities(geometry.area(), metadata);
    Function<CodingStyle, Encoder> encoders =
        style -> new Encoder(source, style, layers, priorities, layout, context);
    try {
      Encoder usual = encoders.apply(style(geometry, levels, transform, reversible));
      if (values.reversible == null && !wide && usual.isTooFineForWavelet()) {
        Optional<EncodedImage> exact =
            attempt(encoders.apply(style(geometry, levels, transform, true)), store);
        if (exact.isPresent()) {
          return exact.get();
        }
      }
      return usual.encode(store);
    } catch (CoefficientOverflowException tooDeep) {
      if (geometry.components().stream().allMatch(format -> format.depth() <= SAFE_DEPTH)) {
        throw tooDeep;
      }
      if (values.levels != null && levels > 0) {
        throw new Jpeg2000Exception(
            "these samples make coefficients of more than 31 bits; use 0 levels");
      }
      // Untransformed samples always fit.
      store.clear();
      return encoders.apply(style(geometry, 0, false, reversible)).encode(store);
    }
  }

  private Priorities priorities(Region area, FileMetadata metadata) {
    Region window = null;
    if (values.region != null) {
      Region part = values.region.intersect(new Region(0, 0, area.width(), area.height()));
      if (part.isEmpty()) {
        throw new IllegalArgumentException(
            "the region of interest lies outside the image of "
                + (area.width() + "x" + area.height()));
      }
      window = new Region(area.x() + part.x(), area.y() + part.y(), part.width(), part.height());
    }
    boolean chroma =
        metadata.color().orElse(null) instanceof ColorSpecification.Enumerated named
            && named.space() == EnumeratedColorSpace.SYCC;
    return new Priorities(values.visual, chroma, window, values.cleanupOnly);
  }

  /** Encodes, unless the samples make reversible coefficients of more than 31 bits. */
  private static Optional<EncodedImage> attempt(Encoder encoder, BlockStore store)
      throws IOException {
    try {
      return Optional.of(encoder.encode(store));
    } catch (CoefficientOverflowException tooDeep) {
      store.clear();
      return Optional.empty();
    }
  }

  private BlkImgDataSrc tiled(BlkImgDataSrc source) {
    ImageGeometry own = source.getGeometry();
    BlkImgDataSrc tiled = source;
    if (values.tileSize != null || values.imageOffset != null || own.reduction() > 0) {
      Coord size = values.tileSize != null ? values.tileSize : new Coord();
      Coord kept = isAligned(own) ? new Coord() : new Coord(own.area().x(), own.area().y());
      Coord image = values.imageOffset != null ? values.imageOffset : kept;
      Coord grid = values.imageOffset != null ? values.tileOffset : kept;
      tiled = new Tiler(source, image.x, image.y, grid.x, grid.y, size.x, size.y);
    }
    ImageGeometry geometry = tiled.getGeometry();
    if ((long) geometry.tilesAcross() * geometry.tilesDown() > ImageSize.MAX_TILES) {
      throw new IllegalArgumentException("there would be more than 65535 tiles; make them larger");
    }
    if (geometry.components().size() > ImageSize.MAX_COMPONENTS
        || Math.max(geometry.area().right(), geometry.area().bottom()) > ImageSize.MAX_EXTENT) {
      throw new IllegalArgumentException(
          "an image has at most 16384 components, and ends before " + ImageSize.MAX_EXTENT);
    }
    return tiled;
  }

  /** Tells whether an image starts on a sample of each component, and so can move to the origin. */
  public static boolean isAligned(ImageGeometry image) {
    Region area = image.area();
    return image.components().stream()
        .allMatch(
            each -> area.x() % each.subsamplingX() == 0 && area.y() % each.subsamplingY() == 0);
  }

  private FileMetadata metadataFor(ImageGeometry geometry) {
    FileMetadata metadata = values.metadata != null ? values.metadata : FileMetadata.NONE;
    return metadata.color().isEmpty() && ChannelMapping.hasSubsampledChroma(geometry.components())
        ? metadata.withColorSpace(EnumeratedColorSpace.SYCC)
        : metadata;
  }

  private boolean transforms(ImageGeometry geometry, FileMetadata metadata) {
    List<ComponentFormat> formats = geometry.components();
    boolean possible =
        Tile.allowsComponentTransform(formats)
            && formats.get(0).depth() == formats.get(1).depth()
            && formats.get(0).depth() == formats.get(2).depth();
    return possible
        && (values.componentTransform != null
            ? values.componentTransform
            : metadata.color().map(ChannelMapping::isRgb).orElse(true));
  }

  private CodingStyle style(
      ImageGeometry geometry, int levels, boolean transform, boolean integers) {
    List<CellSize> precincts = new ArrayList<>();
    for (int resolution = 0; resolution <= levels; resolution++) {
      precincts.add(values.precinctSize(levels - resolution));
    }
    BlockStyle blocks = BlockStyle.of(values.blockModes, values.highThroughput);
    ComponentStyle components =
        new ComponentStyle(
            levels, blockSize(geometry.area()), blocks, integers, List.copyOf(precincts));
    Progression usual =
        values.highThroughput || values.tilePartOrder == TilePartOrder.RESOLUTION
            ? Progression.RPCL
            : Progression.LRCP;
    return new CodingStyle(
        values.markers.contains(OptionalMarker.SOP),
        values.markers.contains(OptionalMarker.EPH),
        values.progression != null ? values.progression : usual,
        layers.targets().size(),
        transform,
        components);
  }

  /** Square blocks would be nearly empty in an image that is a long, thin line. */
  private CellSize blockSize(Region area) {
    if (values.blockSize != null) {
      return values.blockSize;
    }
    if (Math.min(area.width(), area.height()) > 8) {
      return new CellSize(6, 6);
    }
    return area.width() >= area.height() ? new CellSize(10, 2) : new CellSize(2, 10);
  }

  private FileLayout layout(
      ImageGeometry geometry,
      FileMetadata metadata,
      boolean highThroughput,
      SegmentWriter carried) {
    if (values.bare && Boolean.TRUE.equals(values.checksums)) {
      values
          .warnings()
          .accept(WarningKind.NOTE.warning("a bare codestream has no box for checksums"));
    }
    return new FileLayout(
        values.limits,
        values.division().orElse(TilePartDivision.NONE),
        Objects.requireNonNullElse(values.tilePartOrder, TilePartOrder.TILE),
        values.markers,
        ownComments(),
        carried,
        values.bare
            ? null
            : Losses.validBoxes(geometry, metadata, highThroughput, values.warnings()),
        !values.bare && Boolean.TRUE.equals(values.checksums));
  }

  private List<Comment> ownComments() {
    // Java puts this character for the bytes of an argument that the locale cannot decode.
    if (values.comments.stream().anyMatch(text -> text.contains("\uFFFD"))) {
      values
          .warnings()
          .accept(
              LOSS.warning(
                  "a comment has characters that could not be read; is the locale UTF-8?"));
    }
    return values.comments.stream().flatMap(text -> Comment.of(text).stream()).toList();
  }

  private EncodeContext context(ImageGeometry geometry) {
    long rowSamples = (long) geometry.area().width() * geometry.components().size();
    Helpers helpers =
        values
            .helpers()
            .limitedTo(
                rowSamples * geometry.area().height(),
                heapShare() / 4,
                rowSamples * Integer.BYTES * ROWS_PER_THREAD);
    return new EncodeContext(helpers, values.progress(), values.warnings());
  }

  /**
   * Returns the part of the heap that this encoding may count on. A caller who limits it to some of
   * the processors probably runs other encodings on the rest, so the heap is shared likewise.
   */
  private long heapShare() {
    int processors = Runtime.getRuntime().availableProcessors();
    return Runtime.getRuntime().maxMemory()
        / processors
        * Math.min(processors, values.helpers().threads());
  }
}
