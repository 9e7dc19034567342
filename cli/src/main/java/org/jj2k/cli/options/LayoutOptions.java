package org.jj2k.cli.options;

import java.util.ArrayList;
import java.util.List;
import org.jj2k.EncodeOptions;
import org.jj2k.cli.files.Suffixes;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.coding.TilePartDivision;
import org.jj2k.fileformat.FileMetadata;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code encode} and {@code transcode} share: what surrounds the code-blocks. */
public final class LayoutOptions {
  @Option(
      names = "--tile-parts",
      paramLabel = "BY",
      description = "Cut tiles by resolution, layer or component.")
  private @Nullable TilePartDivision division;

  @Option(
      names = "--markers",
      paramLabel = "NAME",
      split = ",",
      description = "Any of SOP, EPH, TLM, PLT.")
  private OptionalMarker @Nullable [] markers;

  @Mixin private FileOptions file;

  @Option(names = "--comment", paramLabel = "TEXT", description = "Add a comment.")
  private List<String> comments = new ArrayList<>();

  @Option(names = "--strip", description = "Leave out Exif, XMP and IPTC.")
  public boolean strip;

  /** Tells whether a bare codestream is ruled out. */
  public boolean needsBoxes() {
    return file.needsBoxes();
  }

  /** Returns in words what is left out of an input's metadata. */
  public List<String> omitted(FileMetadata metadata) {
    return metadata.boxTypesMissingIn(kept(metadata)).isEmpty()
        ? List.of()
        : List.of("Exif, XMP and IPTC, by --strip");
  }

  /** Returns an input's metadata without what is to be left out. */
  public FileMetadata kept(FileMetadata metadata) {
    return strip ? metadata.withoutExif().withoutXmp().withoutIptc() : metadata;
  }

  public EncodeOptions addTo(EncodeOptions given, String suffix) {
    file.check(Suffixes.BARE.contains(suffix));
    EncodeOptions options = file.addTo(given.withBareCodestream(Suffixes.BARE.contains(suffix)));
    options = division == null ? options : options.withTileParts(division);
    options = markers == null ? options : options.withMarkers(markers);
    for (String comment : comments) {
      options = options.withComment(comment);
    }
    return options;
  }
}
