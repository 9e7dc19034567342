package org.jj2k.formats.film;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.jj2k.io.WarningKind.GUESS;
import static org.jj2k.io.WarningKind.LOSS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.color.ChannelMapping;
import org.jj2k.fileformat.ColorSpecification;
import org.jj2k.fileformat.EnumeratedColorSpace;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.formats.container.JoinedBytes;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;

/**
 * What a film says of its frames' samples.
 *
 * @param matrix how they are YCbCr, by the code of H.273, in which 0 is RGB
 * @param fullRange whether black is 0, and not at the level of video
 * @param fieldHeight the rows of a field if the film is interlaced, and else 0
 * @param bottomFirst whether the field that is stored first has the frame's second row
 * @param header a JP2 header box for all frames, if there is one
 * @param unapplied what else it says of the colours
 */
record Descriptor(
    int matrix,
    boolean fullRange,
    long fieldHeight,
    boolean bottomFirst,
    Optional<JoinedBytes.Stretch> header,
    List<String> unapplied) {
  /** YCbCr by a matrix that is not named. */
  static final int SOME_LUMA = -1;

  static final int RGB = 0;
  static final int BT_709 = 1;
  static final int UNSTATED = 2;
  static final int BT_470 = 5;
  static final int BT_601 = 6;
  static final int BT_2020 = 9;

  static final Descriptor NONE =
      new Descriptor(UNSTATED, true, 0, false, Optional.empty(), List.of());

  /** The signature box, and a file type box of JP2 (T.800 I.5.1, I.5.2). */
  private static final String JP2_START = "\0\0\0\fjP  \r\n\207\n\0\0\0\24ftypjp2 \0\0\0\0jp2 ";

  /** Some writers call a film interlaced, and code whole frames all the same. */
  boolean isField(Jpeg2000Image coded) {
    return coded.height() < 1.5 * fieldHeight;
  }

  String describe() {
    List<String> parts = new ArrayList<>();
    if (matrix != UNSTATED && !(matrix == SOME_LUMA && fullRange)) {
      parts.add(
          switch (matrix) {
            case SOME_LUMA -> "YCbCr";
            case RGB -> "RGB";
            case BT_709 -> "YCbCr of BT.709";
            case BT_470, BT_601 -> "YCbCr of BT.601";
            case BT_2020 -> "YCbCr of BT.2020";
            default -> "matrix " + matrix;
          });
      parts.add(fullRange ? "full range" : "video range");
    }
    if (fieldHeight > 0) {
      parts.add("interlaced");
    }
    return String.join(", ", parts);
  }

  /** Returns the metadata of a frame, given with its bytes. */
  FileMetadata metadata(
      Jpeg2000Image coded, RandomAccessIO bytes, Limits limits, Consumer<Warning> warn)
      throws IOException {
    FileMetadata own =
        header.isEmpty() || coded.fileFormat().isJP2()
            ? coded.readMetadata()
            : withHeader(bytes, limits);
    boolean colored = coded.components().size() >= 3;
    boolean subsampled = ChannelMapping.hasSubsampledChroma(coded.components());
    // A colour transform is made of RGB, whatever a writer has copied from an earlier film.
    boolean rgb =
        coded.coding().componentTransform()
            || (!subsampled
                && !own.isColorSpaceUnknown()
                && own.color().filter(ChannelMapping::isRgb).isPresent());
    boolean luma = colored && !rgb && Set.of(BT_709, BT_470, BT_601, BT_2020).contains(matrix);
    boolean unnamed = matrix == UNSTATED || matrix == SOME_LUMA;
    boolean narrowRgb = colored && matrix == RGB && !fullRange && !subsampled;
    List<String> names = new ArrayList<>(unapplied);
    if (!luma && !narrowRgb && (colored ? !unnamed && matrix != RGB : !fullRange)) {
      names.add(
          colored
              ? describe().replace(", interlaced", "")
                  + (rgb ? ", since the codestream is RGB" : "")
              : "video range");
    }
    if (!names.isEmpty()) {
      warn.accept(LOSS.warning("not applied: the film's " + String.join(", ", names)));
    }
    if (luma && !subsampled && own.isColorSpaceUnknown()) {
      warn.accept(
          GUESS.warning(
              "it is taken for the YCbCr that the film states, though ffmpeg states that of RGB"
                  + " too"));
    }
    if (luma || narrowRgb) {
      return withColor(own, matrix);
    }
    if (colored && !rgb && unnamed && !fullRange) {
      int likely = coded.width() > 1024 ? BT_709 : BT_601;
      warn.accept(
          GUESS.warning(
              "the film states no matrix, so that of BT."
                  + (likely == BT_709 ? 709 : 601)
                  + " is taken, by its size"));
      return withColor(own, likely);
    }
    // ffmpeg describes RGB in MXF as if it were YCbCr, but names no matrix for it.
    if (colored
        && !rgb
        && unnamed
        && own.isColorSpaceUnknown()
        && (subsampled || matrix == SOME_LUMA)) {
      warn.accept(
          GUESS.warning(
              "the film states no matrix or range, so it is taken for "
                  + (subsampled ? "sYCC" : "RGB")));
    }
    return own;
  }

  /** More readers know a colour space by its number than by code points. */
  private FileMetadata withColor(FileMetadata own, int code) {
    if (code == BT_470 || code == BT_601) {
      return own.withColorSpace(
          fullRange ? EnumeratedColorSpace.SYCC : EnumeratedColorSpace.YCBCR_3);
    }
    return code == BT_709 && !fullRange
        ? own.withColorSpace(EnumeratedColorSpace.YCBCR_1)
        : own.withColor(
            new ColorSpecification.CodePoints(0, 0, UNSTATED, UNSTATED, code, fullRange));
  }

  /** Reads the header as that of a JP2 file around a codestream. */
  private FileMetadata withHeader(RandomAccessIO codestream, Limits limits) throws IOException {
    JoinedBytes file =
        new JoinedBytes(
            List.of(
                JoinedBytes.Stretch.of(JP2_START.getBytes(ISO_8859_1)),
                header.orElseThrow(),
                JoinedBytes.Stretch.of("\0\0\0\0jp2c".getBytes(ISO_8859_1)),
                new JoinedBytes.Stretch(codestream, 0, codestream.length())));
    return Jpeg2000.open(file, limits).readMetadata();
  }
}
