package org.jj2k.imageio.color;

import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Grey with the tone curve of sRGB, which is what JPEG 2000 means by grey. The JDK's own grey is
 * linear, so that {@code getRGB} would turn 128 into 188.
 */
final class GrayProfile {
  static final ICC_ColorSpace SPACE = new ICC_ColorSpace(ICC_Profile.getInstance(build()));

  private static final int CURVE_POINTS = 1024;

  private GrayProfile() {}

  /** Writes a version 2 display profile (ICC.1 7.2, 8.4.4). */
  private static byte[] build() {
    byte[][] tags = {description("Grey with the sRGB tone curve"), copyright(), white(), curve()};
    String[] names = {"desc", "cprt", "wtpt", "kTRC"};
    int offset = 132 + 12 * tags.length;
    ByteBuffer profile =
        ByteBuffer.allocate(offset + Arrays.stream(tags).mapToInt(t -> t.length).sum());
    profile.putInt(profile.capacity()).putInt(0).putInt(0x02100000).put(ascii("mntrGRAYXYZ "));
    profile.putShort((short) 2026).putShort((short) 1).putShort((short) 1);
    profile.put(36, ascii("acsp")).put(68, white(), 8, 12);
    profile.position(128).putInt(tags.length);
    for (int i = 0; i < tags.length; i++) {
      profile.put(ascii(names[i])).putInt(offset).putInt(tags[i].length).put(offset, tags[i]);
      offset += tags[i].length;
    }
    return profile.array();
  }

  private static byte[] description(String text) {
    // Empty Unicode and ScriptCode versions follow the text.
    return tag(
        "desc",
        4 + text.length() + 1 + 78,
        body -> body.putInt(text.length() + 1).put(ascii(text)));
  }

  private static byte[] copyright() {
    String text = "No copyright";
    return tag("text", text.length() + 1, body -> body.put(ascii(text)));
  }

  private static byte[] white() {
    return tag(
        "XYZ ",
        12,
        body ->
            Arrays.stream(Srgb.WHITE)
                .forEach(value -> body.putInt((int) Math.round(value * 65536))));
  }

  private static byte[] curve() {
    return tag(
        "curv",
        4 + 2 * CURVE_POINTS,
        body -> {
          body.putInt(CURVE_POINTS);
          for (int i = 0; i < CURVE_POINTS; i++) {
            body.putShort((short) Math.round(65535 * Srgb.toLinear(i / (CURVE_POINTS - 1.0))));
          }
        });
  }

  private static byte[] tag(String type, int length, Consumer<ByteBuffer> body) {
    byte[] tag = new byte[(8 + length + 3) & ~3];
    body.accept(ByteBuffer.wrap(tag).put(ascii(type)).putInt(0));
    return tag;
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
