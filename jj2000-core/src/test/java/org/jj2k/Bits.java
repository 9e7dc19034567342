package org.jj2k;

import java.io.ByteArrayOutputStream;

/**
 * Bits as text, packed as packet headers and the MEL bit-stream are (T.800 B.10.1): highest bit
 * first, with a zero stuffed in after each 0xFF.
 */
public final class Bits {
  private Bits() {}

  /** Returns a number as so many binary digits. */
  public static String of(int value, int count) {
    return Long.toBinaryString(1L << count | value).substring(1);
  }

  /** Packs binary digits, ignoring spaces, and pads the last byte with zeros. */
  public static byte[] stuffed(String text) {
    String bits = text.replace(" ", "");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int last = 0;
    int at = 0;
    while (at < bits.length() || last == 0xFF) {
      int count = last == 0xFF ? 7 : 8;
      last = 0;
      for (int i = 0; i < count; i++, at++) {
        last = 2 * last + (at < bits.length() && bits.charAt(at) == '1' ? 1 : 0);
      }
      bytes.write(last);
    }
    return bytes.toByteArray();
  }

  /** Unpacks bytes into binary digits. */
  public static String unstuffed(byte[] bytes) {
    StringBuilder bits = new StringBuilder();
    for (int i = 0; i < bytes.length; i++) {
      bits.append(of(bytes[i] & 0xFF, 8).substring(i > 0 && bytes[i - 1] == -1 ? 1 : 0));
    }
    return bits.toString();
  }
}
