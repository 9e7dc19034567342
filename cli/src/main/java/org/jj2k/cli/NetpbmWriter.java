package org.jj2k.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jj2k.image.ColorInfo;

/** Writes binary PGM, PPM and PAM. */
final class NetpbmWriter {
  private NetpbmWriter() {}

  static void write(FittedPicture picture, boolean pam, OutputStream out) throws IOException {
    out.write((pam ? pamHeader(picture) : header(picture)).getBytes(StandardCharsets.US_ASCII));
    picture.stream(ByteOrder.BIG_ENDIAN, (strip, bytes, length) -> out.write(bytes, 0, length));
  }

  private static String header(FittedPicture picture) {
    String magic = picture.channels() == 1 ? "P5" : "P6";
    return magic
        + "\n"
        + picture.width()
        + " "
        + picture.height()
        + "\n"
        + picture.format().maxValue()
        + "\n";
  }

  private static String pamHeader(FittedPicture picture) {
    ColorInfo color = picture.color();
    String colors = color.space() == ColorInfo.Space.GRAY ? "GRAYSCALE" : color.space().name();
    String type =
        picture.channels() > color.channels()
            ? ""
            : "TUPLTYPE " + colors + (color.hasAlpha() ? "_ALPHA\n" : "\n");
    return String.format(
        Locale.ROOT,
        "P7\nWIDTH %d\nHEIGHT %d\nDEPTH %d\nMAXVAL %d\n%sENDHDR\n",
        picture.width(),
        picture.height(),
        picture.channels(),
        picture.format().maxValue(),
        type);
  }
}
