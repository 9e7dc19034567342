package org.jj2k.testimages;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Small version 2 ICC input profiles, all unlike sRGB. */
public final class IccProfiles {
  private static final int HEADER_LENGTH = 128;

  private IccProfiles() {}

  /** Returns a matrix profile with made-up wide primaries and a gamma of 1.75. */
  public static byte[] wideRgb() {
    Map<String, Bytes> tags = new LinkedHashMap<>();
    tags.put("rXYZ", xyz(0.6500, 0.2900, 0.0000));
    tags.put("gXYZ", xyz(0.1700, 0.6500, 0.0500));
    tags.put("bXYZ", xyz(0.1442, 0.0600, 0.7749));
    List.of("rTRC", "gTRC", "bTRC").forEach(name -> tags.put(name, gamma()));
    return profile("RGB ", "XYZ ", "jj2k wide RGB", tags);
  }

  /** Returns a monochrome profile with a gamma of 1.75. */
  public static byte[] grey() {
    return profile("GRAY", "XYZ ", "jj2k grey", Map.of("kTRC", gamma()));
  }

  /**
   * Returns a look-up table profile of pale made-up inks, which only JPX allows. Its CIELab is
   * linear in the inks, so that every way of interpolating gives the same colours.
   */
  public static byte[] cmyk() {
    int[][] inks = {{-14, -12, -14}, {-20, 22, -4}, {-6, -3, 26}, {-35, 0, 0}};
    Bytes table = typed("mft2").u8(4, 3, 2, 0).u32(0x10000, 0, 0, 0, 0x10000, 0, 0, 0, 0x10000);
    table.u16(2, 2).u16(0, 0xFFFF, 0, 0xFFFF, 0, 0xFFFF, 0, 0xFFFF);
    for (int corner = 0; corner < 16; corner++) {
      int[] lab = {85, 0, 0};
      for (int i = 0; i < 12; i++) {
        lab[i % 3] += (corner >> (3 - i / 3) & 1) * inks[i / 3][i % 3];
      }
      table.u16(lab[0] * 0xFF00 / 100, (lab[1] + 128) << 8, (lab[2] + 128) << 8);
    }
    table.u16(0, 0xFFFF, 0, 0xFFFF, 0, 0xFFFF);
    return profile("CMYK", "Lab ", "jj2k inks", Map.of("A2B0", table));
  }

  private static byte[] profile(
      String space, String connection, String name, Map<String, Bytes> colourTags) {
    Map<String, Bytes> tags = new LinkedHashMap<>(colourTags);
    // The name's terminator and the empty Unicode and ScriptCode names take 79 zero bytes.
    tags.put("desc", typed("desc").u32(name.length() + 1).ascii(name).add(new byte[79]));
    tags.put("cprt", typed("text").ascii("Apache-2.0").u8(0));
    tags.put("wtpt", typed("XYZ ").add(d50()));
    int dataStart = HEADER_LENGTH + 4 + 12 * tags.size();
    Bytes table = new Bytes().u32(tags.size());
    Bytes data = new Bytes();
    tags.forEach(
        (signature, tag) -> {
          table.ascii(signature).u32(dataStart + data.length(), tag.length());
          data.add(tag.toArray(), new byte[-tag.length() & 3]);
        });
    return new Bytes()
        .u32(dataStart + data.length(), 0, 0x02200000)
        .ascii("scnr" + space + connection)
        .u16(2000, 1, 1, 0, 0, 0)
        .ascii("acsp")
        .add(new byte[28], d50(), new byte[48], table.toArray(), data.toArray())
        .toArray();
  }

  private static byte[] d50() {
    return new Bytes().u32(0xF6D6, 0x10000, 0xD32D).toArray();
  }

  private static Bytes gamma() {
    return typed("curv").u32(1).u16(0x01C0);
  }

  private static Bytes xyz(double... values) {
    return typed("XYZ ")
        .u32(Arrays.stream(values).mapToInt(v -> (int) Math.round(v * 65_536)).toArray());
  }

  private static Bytes typed(String type) {
    return new Bytes().ascii(type).u32(0);
  }
}
