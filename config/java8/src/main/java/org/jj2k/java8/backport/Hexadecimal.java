package org.jj2k.java8.backport;

import java.util.HexFormat;

/** Bytes as two digits each. */
@Backport(HexFormat.class)
public final class Hexadecimal {
  private final String digits;

  private Hexadecimal(String digits) {
    this.digits = digits;
  }

  public static Hexadecimal of() {
    return new Hexadecimal("0123456789abcdef");
  }

  public static int fromHexDigits(CharSequence text, int from, int to) {
    return Integer.parseUnsignedInt(text.subSequence(from, to).toString(), 16);
  }

  public Hexadecimal withUpperCase() {
    return new Hexadecimal("0123456789ABCDEF");
  }

  public String toHexDigits(byte value) {
    return new String(new char[] {digits.charAt(value >> 4 & 15), digits.charAt(value & 15)});
  }

  public String formatHex(byte[] bytes) {
    StringBuilder text = new StringBuilder();
    for (byte value : bytes) {
      text.append(toHexDigits(value));
    }
    return text.toString();
  }
}
