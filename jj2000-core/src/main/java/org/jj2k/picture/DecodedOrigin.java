package org.jj2k.picture;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import org.jj2k.color.ChannelMapping;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.LabParameters;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ColorInfo;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.io.Limits;
import org.jj2k.io.Warning;
import org.jj2k.metadata.GdalTags;
import org.jj2k.plan.DecodePlan;
import org.jj2k.plan.DecodeSettings;
import org.jj2k.plan.ParsedImage;
import org.jj2k.stage.Fit;

/** A JPEG 2000 image, of which only the window and the resolution that are wanted are decoded. */
final class DecodedOrigin implements Origin {
  /** A name alone is not enough, since Kakadu and Jasper are also places that people photograph. */
  private static final Pattern ENCODERS_NOTE =
      Pattern.compile(
          "(?i)kdu-|(creat.{0,14})?"
              + "(openjpeg|openjph|kakadu|jasper|grok|jj2000|lurawave|lead technologies|aware)"
              + "(\\W{0,8}(v|ver|version)?\\W{0,3}\\d+\\.\\d|\\W*$)"
              + "|creat.{0,14}(openjp|jj2000|lurawave|lead technologies)");

  private final ParsedImage image;
  private final DecodeSettings settings;
  private final Meaning meaning;
  private final ImageGeometry chosen;

  /** Indices and CIELab mean something else at another depth, so their channels are stored. */
  private final boolean storesChannels;

  DecodedOrigin(ParsedImage image, DecodeSettings settings) throws IOException {
    this.image = image;
    this.settings = settings;
    this.chosen = plan(settings, true).geometry();
    int count = chosen.components().size();
    ChannelMapping mapping = image.channels();
    // A caller's stage may have taken channels away.
    boolean some = !settings.components.isEmpty() || count < mapping.color().channels();
    List<String> comments = new ArrayList<>(image.header().comments());
    comments.removeIf(comment -> comment.isBlank() || ENCODERS_NOTE.matcher(comment).lookingAt());
    ColorInfo color = some ? ColorInfo.guess(count) : atDepth(mapping.color());
    ColorInfo stated =
        some ? color.withAlpha(ColorInfo.Alpha.NONE) : atDepth(mapping.statedColor());
    boolean indexed = !some && image.boxes().palette().isPresent();
    int depth = settings.depth.orElse(0);
    boolean rescales =
        depth > 0
            && image.header().geometry().components().stream()
                .anyMatch(each -> each.depth() != depth);
    this.storesChannels = rescales && (indexed || color.lab().isPresent());
    Meaning.Boxes boxes =
        listener -> rescales ? GdalTags.withoutValues(readMetadata(), listener) : readMetadata();
    this.meaning =
        new Meaning(
            chosen.components(), color, stated, comments, List.of(), boxes, mapping.isEncoded());
  }

  @Override
  public Region area() {
    return image.header().geometry().area();
  }

  @Override
  public Region chosen() {
    return chosen.fullArea();
  }

  @Override
  public Meaning meaning() {
    return storesChannels ? meaning.ofChannels() : meaning;
  }

  @Override
  public BlkImgDataSrc components(Region window, int reduction) throws IOException {
    return plan(of(window, reduction), storesChannels).pipeline();
  }

  @Override
  public BlkImgDataSrc channels(Region window, int reduction) throws IOException {
    return plan(of(window, reduction), true).pipeline();
  }

  @Override
  public Level level(Region window, Fit size) throws IOException {
    int levels = reduction(window, size);
    if (levels > 0) {
      levels = Math.min(levels, plan(of(window, levels), true).pipeline().fewestLevels());
    }
    return Level.of(channels(window, levels));
  }

  @Override
  public int reduction(Region window, Fit size) {
    return size.reduction(
        image.header().geometry().crop(window),
        image.header().wrapsAround() ? 0 : image.header().coding().levels(),
        image.boxes().palette().isPresent());
  }

  @Override
  public Origin refined(DoubleUnaryOperator decibels) throws IOException {
    if (settings.minPsnr == Double.POSITIVE_INFINITY) {
      return this;
    }
    // What a stage or another depth makes of an error is not known here.
    boolean plain = settings.stages.isEmpty() && settings.depth.isEmpty();
    double least = plain ? decibels.applyAsDouble(settings.minPsnr) : Double.POSITIVE_INFINITY;
    return new DecodedOrigin(image, settings.with(next -> next.minPsnr = least));
  }

  @Override
  public boolean isSubsampled() {
    List<ComponentFormat> stored = image.header().geometry().components();
    return (settings.components.isEmpty()
            ? stored.stream()
            : settings.components.stream().map(stored::get))
        .anyMatch(ComponentFormat::isSubsampled);
  }

  @Override
  public Consumer<Warning> listener() {
    return settings.warnings();
  }

  @Override
  public boolean hasIndices() {
    return image.boxes().componentMapping().stream()
        .anyMatch(
            each ->
                each.paletteColumn().isPresent() && settings.components.contains(each.component()));
  }

  @Override
  public Placement placement() {
    return Placement.whole(area().width(), area().height());
  }

  @Override
  public Limits limits() {
    return image.index().limits();
  }

  /**
   * The colours, the palette and the channels are those of all components, and say nothing of some.
   */
  private FileMetadata readMetadata() throws IOException {
    FileMetadata all = image.readMetadata();
    return settings.components.isEmpty()
        ? all
        : GdalTags.ofBands(all.withoutColor(), settings.components);
  }

  /** The offsets of CIELab are samples, so they follow a change of depth. */
  private ColorInfo atDepth(ColorInfo color) throws IOException {
    if (color.lab().isEmpty() || settings.depth.isEmpty()) {
      return color;
    }
    LabParameters lab = color.lab().get();
    List<ComponentFormat> stored = plan(new DecodeSettings(), true).geometry().components();
    long[] offsets = {lab.offsetL(), lab.offsetA(), lab.offsetB()};
    double greatest = (1L << settings.depth.getAsInt()) - 1;
    Arrays.setAll(
        offsets, c -> Math.round(offsets[c] * greatest / ((1L << stored.get(c).depth()) - 1)));
    lab =
        new LabParameters(
            lab.rangeL(),
            offsets[0],
            lab.rangeA(),
            offsets[1],
            lab.rangeB(),
            offsets[2],
            lab.illuminant());
    return new ColorInfo(color.space(), color.profile(), Optional.of(lab), color.alpha());
  }

  private DecodeSettings of(Region window, int reduction) {
    Region region =
        new Region(
            window.x() - area().x(), window.y() - area().y(), window.width(), window.height());
    return settings.with(
        next -> {
          next.region = Optional.of(region);
          next.reduce = reduction;
        });
  }

  private DecodePlan plan(DecodeSettings given, boolean channels) throws IOException {
    return new DecodePlan(
        image,
        given.with(
            next -> {
              next.upsampled = channels;
              next.picture = channels && given.components.isEmpty();
            }),
        false);
  }
}
