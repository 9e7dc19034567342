package org.jj2k.cli.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.UnaryOperator;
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

  private static final Map<String, UnaryOperator<FileMetadata>> BY_NAME =
      Map.of(
          "xmp", FileMetadata::withoutXmp,
          "exif", FileMetadata::withoutExif,
          "iptc", FileMetadata::withoutIptc,
          "geo", FileMetadata::withoutGeoreferencing,
          "resolution", FileMetadata::withoutResolution,
          "xml", metadata -> metadata.withoutBoxes(FileFormatBoxes.XML_BOX),
          "uuid",
              metadata ->
                  metadata
                      .withoutBoxes(FileFormatBoxes.UUID_BOX)
                      .withoutBoxes(FileFormatBoxes.UUID_INFO_BOX));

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

  /** Throws {@link IllegalArgumentException} for a name that means nothing. */
  public void check() {
    for (String name : names()) {
      if (!BY_NAME.containsKey(name)
          && !Set.of(COMMENTS, PROFILE).contains(name)
          && !IDENTIFIER.matcher(name).matches()) {
        throw new IllegalArgumentException(
            "--remove takes xmp, exif, iptc, geo, resolution, icc, comments, xml, uuid or a UUID,"
                + " not '"
                + name
                + "'");
      }
    }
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
      metadata =
          IDENTIFIER.matcher(name).matches()
              ? metadata.withoutUuid(UUID.fromString(name))
              : BY_NAME.getOrDefault(name, UnaryOperator.identity()).apply(metadata);
    }
    return metadata;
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
