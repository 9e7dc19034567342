package org.jj2k.block.ht;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import org.jj2k.Bits;

/**
 * One HT set as the whole of a codestream, which is how another codec can read or write it. The
 * image has 16 unsigned bits and no wavelet, so its samples are the coefficients plus 32768. None
 * of the project's own header code takes part.
 *
 * @param zeroPlanes the zero bit-planes of the packet header
 * @param passes 1 to 3
 * @param lcup how many of the bytes are the cleanup segment; the rest are the refinement segment
 */
record LoneBlock(int zeroPlanes, int passes, int lcup, byte[] bytes) {
  static final int LEVEL_SHIFT = 1 << 15;

  /** Mb in {@link #codestream}: one guard bit and an exponent of 16. */
  static final int MB = 16;

  /** Takes the only packet of a codestream, which must have a cleanup pass alone (T.800 B.10). */
  static LoneBlock ofPacket(byte[] packet) {
    String bits = Bits.unstuffed(Arrays.copyOf(packet, Math.min(packet.length, 12)));
    // After the bits for "not empty" and "included" comes a tag tree of one node.
    int zeroPlanes = bits.indexOf('1', 2) - 2;
    int lblockStart = 2 + zeroPlanes + 2;
    int lengthStart = bits.indexOf('0', lblockStart) + 1;
    int lblock = 3 + lengthStart - 1 - lblockStart;
    int lcup = Integer.parseInt(bits.substring(lengthStart, lengthStart + lblock), 2);
    return new LoneBlock(
        zeroPlanes, 1, lcup, Arrays.copyOfRange(packet, packet.length - lcup, packet.length));
  }

  /** Returns the codestream of an image of at most 64x64 samples. */
  byte[] codestream(int width, int height, boolean causal) {
    String header =
        "1 1 "
            + "0".repeat(zeroPlanes)
            + "1 "
            + (passes == 1 ? "0" : passes == 2 ? "10" : "1100")
            // Lblock goes from 3 to 15.
            + " 111111111111 0 "
            + Bits.of(lcup, 15)
            + (passes == 1 ? "" : Bits.of(bytes.length - lcup, passes == 2 ? 15 : 16));
    byte[] packetHeader = Bits.stuffed(header);
    String size = "%08X %08X 00000000 00000000".formatted(width, height);
    String segments =
        String.join(
            " ",
            "FF4F",
            "FF51 0029 4000 %s %s 0001 0F0101".formatted(size, size),
            "FF50 0008 00020000 0008",
            "FF52 000C 00 00 0001 00 00 04 04 %s 01".formatted(causal ? "48" : "40"),
            "FF5C 0004 20 80",
            "FF90 000A 0000 %08X 00 01".formatted(14 + packetHeader.length + bytes.length),
            "FF93");
    byte[] start = HexFormat.of().parseHex(segments.replace(" ", ""));
    return ByteBuffer.allocate(start.length + packetHeader.length + bytes.length + 2)
        .put(start)
        .put(packetHeader)
        .put(bytes)
        .putChar((char) 0xFFD9)
        .array();
  }
}
