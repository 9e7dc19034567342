package org.jj2k.formats.tiff;

import static org.jj2k.io.WarningKind.LOSS;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.fileformat.tiff.TiffDirectory;
import org.jj2k.fileformat.tiff.TiffField;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.formats.picture.Exif;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.io.Warning;
import org.jj2k.row.Rows;

/**
 * The descriptions in which tifffile, OME and ImageJ state how a file's planes are laid out.
 * Readers believe them, and so scramble the bands of a file with another layout.
 */
public final class LayoutDescription {
  private static final String SHAPE = "^(?:\\{.*?\"shape\":|shape=)\\s*+[\\[(]([\\d, ]*+)";

  private LayoutDescription() {}

  /** Returns metadata without such a description, unless it is true of one interleaved image. */
  public static FileMetadata keepIfTrue(
      FileMetadata metadata, BlkImgDataSrc image, Consumer<Warning> warn) {
    TiffDirectory tags = Exif.of(metadata).orElse(new TiffDirectory());
    String text = tags.field(TiffTag.IMAGE_DESCRIPTION).map(TiffField::text).orElse("").strip();
    if (isTrue(text, image)) {
      return metadata;
    }
    warn.accept(LOSS.warning("the description is left out, since it states another TIFF's layout"));
    return metadata.withExif(tags.select(tag -> tag != TiffTag.IMAGE_DESCRIPTION).toFile());
  }

  private static boolean isTrue(String text, BlkImgDataSrc image) {
    if (text.isEmpty()) {
      return true;
    }
    int width = image.getCompImgWidth(0);
    int height = image.getCompImgHeight(0);
    int bands = image.getNumComps();
    if (text.startsWith("ImageJ=")) {
      return all("(?m)^(?:images|channels|slices|frames)=(\\d+)", text).stream()
          .allMatch("1"::equals);
    }
    if (text.endsWith("OME>")) {
      ComponentFormat format = image.getCompFormat(0);
      String type =
          format.floating()
              ? "float"
              : (format.signed() ? "int" : "uint")
                  + Byte.SIZE * Rows.bytesPerSample(format.depth());
      List<String> sizes = all("\\sSize[XYCZT]=[\"'](\\d+)", text);
      return sizes.size() == 5
          && states(text, "SizeX", width)
          && states(text, "SizeY", height)
          && states(text, "SizeC", bands)
          && states(text, "SizeZ", 1)
          && states(text, "SizeT", 1)
          && text.matches("(?s).*Type=[\"']" + type + "[\"'].*")
          && (bands == 1
              || (states(text, "Interleaved", true) && states(text, "SamplesPerPixel", bands)))
          // These point into the old file.
          && all("(FileName=|IFD=[\"'][^0])", text).isEmpty();
    }
    // Axes of one element leave the order of the others alone.
    List<Integer> axes =
        IntStream.of(height, width, bands).filter(size -> size > 1).boxed().toList();
    return all("(?s)" + SHAPE, text).stream()
        .allMatch(shape -> all("\\b([2-9]|\\d\\d++)", shape).toString().equals(axes.toString()));
  }

  private static boolean states(String xml, String attribute, Object value) {
    return all("\\s" + attribute + "=[\"']([^\"']*+)", xml).equals(List.of(value.toString()));
  }

  /** Returns the first group of each match. */
  private static List<String> all(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
