package org.jj2k.cli.options;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jj2k.cli.files.Input;
import org.jj2k.fileformat.ColorSpecification;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.FileFormatBoxes;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.Resolution;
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

  public void check(ConversionOptions usage, boolean bare) {
    usage.require(space == null || profile == null, "give either --color-space or --icc");
    usage.require(
        perInch == null || (perInch >= 1e-6 && perInch <= 1e9), "--dpi must be a positive number");
    usage.require(
        !bare || !needsBoxes(),
        "a bare codestream has no boxes for --icc, --dpi, --xmp, --xml or --uuid");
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

  public FileMetadata addTo(FileMetadata given, int components, Limits limits) throws IOException {
    FileMetadata metadata = given;
    metadata = space == null ? metadata : metadata.withColorSpace(space.stated);
    metadata =
        profile == null ? metadata : metadata.withIccProfile(Input.readWhole(profile, limits));
    if (alpha) {
      int count = metadata.hasPalette() ? metadata.header().componentMapping().size() : components;
      int colors = count < 3 ? 1 : 3;
      if (metadata.color().orElse(null) instanceof ColorSpecification.Enumerated named) {
        colors =
            switch (named.space()) {
              case GRAYSCALE -> 1;
              case CMYK -> 4;
              default -> colors;
            };
      }
      if (count <= colors) {
        throw new IOException("--alpha needs a component beyond the colours, and there is none");
      }
      metadata = metadata.withAlpha(count - 1, false);
    }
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
              .withUuid(entry.getKey(), Input.readWhole(entry.getValue(), limits));
    }
    return metadata;
  }
}
