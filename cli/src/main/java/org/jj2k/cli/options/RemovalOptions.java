package org.jj2k.cli.options;

import static org.jj2k.cli.options.UsageException.require;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jj2k.fileformat.ColorSpecification;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.FileFormatBoxes;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.image.ColorInfo;
import picocli.CommandLine.Option;

/** The options of {@code rewrite} that take away from what the input says about itself. */
public final class RemovalOptions {
  private static final String COMMENTS = "comments";
  private static final String PROFILE = "icc";
  private static final Pattern IDENTIFIER =
      Pattern.compile("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");

  @Option(
      names = "--remove",
      paramLabel = "WHAT",
      split = ",",
      description =
          "Before adding anything, remove any of xmp, exif, iptc, geo, resolution, icc, comments,"
              + " xml (all XML boxes), uuid (all UUID boxes), or the UUID box of an identifier.")
  private List<String> given = new ArrayList<>();

  @Option(names = "--strip", description = "Remove Exif, XMP and IPTC.")
  private boolean strip;

  /** Refuses a name that means nothing. */
  public void check() {
    names().forEach(name -> without(name, FileMetadata.NONE));
  }

  public boolean removesComments() {
    return names().contains(COMMENTS);
  }

  public boolean removesProfile() {
    return names().contains(PROFILE);
  }

  public boolean removesBoxes() {
    return names().stream().anyMatch(name -> !name.equals(COMMENTS));
  }

  /** Returns what is left of the metadata of an image with these colours. */
  public FileMetadata removeFrom(FileMetadata all, ColorInfo color) {
    FileMetadata metadata = removesProfile() ? withoutProfile(all, color) : all;
    for (String name : names()) {
      metadata = without(name, metadata);
    }
    return metadata;
  }

  private static FileMetadata without(String name, FileMetadata metadata) {
    return switch (name) {
      case "xmp" -> metadata.withoutXmp();
      case "exif" -> metadata.withoutExif();
      case "iptc" -> metadata.withoutIptc();
      case "geo" -> metadata.withoutGeoreferencing();
      case "resolution" -> metadata.withoutResolution();
      case "xml" -> metadata.withoutBoxes(FileFormatBoxes.XML_BOX);
      case "uuid" ->
          metadata
              .withoutBoxes(FileFormatBoxes.UUID_BOX)
              .withoutBoxes(FileFormatBoxes.UUID_INFO_BOX);
      case COMMENTS, PROFILE -> metadata;
      default -> {
        require(
            IDENTIFIER.matcher(name).matches(),
            "--remove takes xmp, exif, iptc, geo, resolution, icc, comments, xml, uuid or a UUID,"
                + " not '"
                + name
                + "'");
        yield metadata.withoutUuid(UUID.fromString(name));
      }
    };
  }

  /** JP2 must state a colour space. If the file names no other, the usual one is marked a guess. */
  private static FileMetadata withoutProfile(FileMetadata metadata, ColorInfo color) {
    List<ColorSpecification> stated = metadata.header().colorSpecifications();
    if (stated.stream().noneMatch(ColorSpecification.Icc.class::isInstance)) {
      return metadata;
    }
    EnumeratedColorSpace usual =
        switch (color.space().colors()) {
          case 1 -> EnumeratedColorSpace.GRAYSCALE;
          case 4 -> EnumeratedColorSpace.CMYK;
          default -> EnumeratedColorSpace.SRGB;
        };
    return stated.stream()
        .filter(ColorSpecification.Enumerated.class::isInstance)
        .findFirst()
        .map(metadata::withColor)
        .orElseGet(() -> metadata.withColorSpace(usual).withColorSpaceUnknown());
  }

  private List<String> names() {
    return Stream.concat(given.stream(), strip ? Stream.of("exif", "xmp", "iptc") : Stream.empty())
        .map(name -> name.trim().toLowerCase(Locale.ROOT))
        .toList();
  }
}
