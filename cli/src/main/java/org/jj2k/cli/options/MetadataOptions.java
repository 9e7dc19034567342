package org.jj2k.cli.options;

import static org.jj2k.cli.options.UsageException.require;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jj2k.cli.files.Input;
import org.jj2k.fileformat.ChannelDefinition;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.FileFormatBoxes;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Resolution;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The options of {@code encode} and {@code rewrite} that add to what the input says about itself.
 */
public final class MetadataOptions {
  /** The colour spaces that can be named. */
  enum Space {
    GRAY(EnumeratedColorSpace.GRAYSCALE),
    SRGB(EnumeratedColorSpace.SRGB),
    SYCC(EnumeratedColorSpace.SYCC),
    CMYK(EnumeratedColorSpace.CMYK);

    private final EnumeratedColorSpace stated;

    Space(EnumeratedColorSpace stated) {
      this.stated = stated;
    }
  }

  @Option(
      names = "--color-space",
      paramLabel = "NAME",
      description = "State that the samples are gray, srgb, sycc or cmyk.")
  private @Nullable Space space;

  @Option(
      names = "--icc",
      paramLabel = "FILE",
      description = "State the colour space by this ICC profile.")
  private @Nullable Path profile;

  @Option(names = "--alpha", description = "State that the last component is opacity.")
  private boolean alpha;

  @Option(
      names = "--dpi",
      paramLabel = "N",
      description = "State the resolution in pixels per inch.")
  private @Nullable Double perInch;

  @Option(names = "--xmp", paramLabel = "FILE", description = "Set the XMP packet.")
  private @Nullable Path packet;

  @Option(names = "--xml", paramLabel = "FILE", description = "Add an XML box.")
  private List<Path> documents = new ArrayList<>();

  @Option(
      names = "--uuid",
      paramLabel = "ID=FILE",
      description = "Add a UUID box, or replace the one of that identifier.")
  private Map<UUID, Path> vendorData = new LinkedHashMap<>();

  public void check(boolean bare) {
    require(space == null || profile == null, "give either --color-space or --icc");
    require(
        perInch == null || (perInch >= 1e-6 && perInch <= 1e9), "--dpi must be a positive number");
    require(
        !bare || !needsBoxes(),
        "a bare codestream has no boxes for --icc, --dpi, --xmp, --xml or --uuid");
  }

  /** Reads a file, unless the image could then not be opened under the same limits. */
  static byte[] read(Path file, Limits limits, Limit limit) throws IOException {
    if (Files.isRegularFile(file)) {
      // The other boxes count too, and take some room.
      limits.check(limit, Files.size(file) + 256, -1);
    }
    return Input.readWhole(file, limits);
  }

  /** Returns in words what an input states, and these options state anew. */
  public List<String> replaced(FileMetadata input) {
    List<String> replaced = new ArrayList<>();
    if ((space != null || profile != null) && input.color().isPresent()) {
      replaced.add("its own colour space");
    }
    if (perInch != null && input.header().resolution().isPresent()) {
      replaced.add("its own resolution");
    }
    if ((packet != null && input.xmp().isPresent())
        || vendorData.keySet().stream().anyMatch(id -> input.uuid(id).isPresent())) {
      replaced.add("its own XMP or UUID box");
    }
    return replaced;
  }

  public boolean isEmpty() {
    return !statesColors() && !needsBoxes();
  }

  /** Tells whether the samples may come to mean something else. */
  public boolean statesColors() {
    return space != null || profile != null || alpha;
  }

  private boolean needsBoxes() {
    return profile != null
        || perInch != null
        || packet != null
        || !documents.isEmpty()
        || !vendorData.isEmpty();
  }

  public FileMetadata addColorsTo(FileMetadata given, int components, Limits limits)
      throws IOException {
    FileMetadata metadata = given;
    metadata = space == null ? metadata : metadata.withColorSpace(space.stated);
    metadata =
        profile == null
            ? metadata
            : metadata.withIccProfile(read(profile, limits, Limit.ICC_BYTES));
    return statesColors() ? withChannelsToMatch(metadata, components) : metadata;
  }

  public FileMetadata addDescriptionsTo(FileMetadata given, Limits limits) throws IOException {
    FileMetadata metadata = given;
    if (perInch != null) {
      metadata =
          metadata.withResolution(Resolution.ofPixelsPerMeter(perInch / 0.0254, perInch / 0.0254));
    }
    metadata = packet == null ? metadata : metadata.withXmp(XmlFiles.read(packet, limits));
    for (Path document : documents) {
      metadata = metadata.withBox(FileFormatBoxes.XML_BOX, XmlFiles.read(document, limits));
    }
    for (Map.Entry<UUID, Path> entry : vendorData.entrySet()) {
      metadata =
          metadata
              .withoutUuid(entry.getKey())
              .withUuid(entry.getKey(), read(entry.getValue(), limits, Limit.METADATA_BYTES));
    }
    return metadata;
  }

  /**
   * Keeps those of the input's channel definitions that still hold. The order of the colours does
   * if there are as many as before, and opacity does if its channel is not now a colour.
   */
  private FileMetadata withChannelsToMatch(FileMetadata metadata, int components)
      throws IOException {
    int mapped = metadata.header().componentMapping().size();
    int count = mapped > 0 ? mapped : components;
    int stated = metadata.color().map(color -> color.colorCount().orElse(3)).orElse(3);
    if (stated > count && (space != null || profile != null)) {
      throw new IOException(
          "the colour space has " + stated + " colours, and the image only " + count);
    }
    int colors = stated == 3 && count < 3 ? 1 : stated;
    if (alpha && count <= colors) {
      throw new IOException("--alpha needs a component beyond the colours, and there is none");
    }
    List<ChannelDefinition> given = metadata.header().channelDefinitions();
    List<ChannelDefinition> kept = new ArrayList<>(given);
    if (given.stream().filter(each -> each.type() == ChannelDefinition.Type.COLOR).count()
        != colors) {
      // The writer defines the first channels that are left as the colours.
      kept.removeIf(each -> !isOpacity(each) || each.channel() < colors);
    }
    if (alpha) {
      kept.removeIf(each -> isOpacity(each) || each.channel() == count - 1);
      kept.add(
          new ChannelDefinition(
              count - 1, ChannelDefinition.Type.OPACITY, ChannelDefinition.WHOLE_IMAGE));
    }
    return kept.equals(given) ? metadata : metadata.withChannels(kept);
  }

  private static boolean isOpacity(ChannelDefinition definition) {
    return definition.type() == ChannelDefinition.Type.OPACITY
        || definition.type() == ChannelDefinition.Type.PREMULTIPLIED_OPACITY;
  }
}
