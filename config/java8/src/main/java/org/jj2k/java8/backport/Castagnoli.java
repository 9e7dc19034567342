package org.jj2k.java8.backport;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/** The checksum of RFC 3720 B.4, which the entries of a disk cache have. */
@Backport(CRC32C.class)
public final class Castagnoli {
  private static final int POLYNOMIAL = 0x82F63B78;
  private static final int[] REMAINDERS = new int[256];

  static {
    for (int value = 0; value < REMAINDERS.length; value++) {
      int remainder = value;
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        remainder = remainder >>> 1 ^ (-(remainder & 1) & POLYNOMIAL);
      }
      REMAINDERS[value] = remainder;
    }
  }

  private int remainder = -1;

  public void update(byte[] bytes) {
    update(ByteBuffer.wrap(bytes));
  }

  public void update(ByteBuffer bytes) {
    while (bytes.hasRemaining()) {
      remainder = remainder >>> 8 ^ REMAINDERS[(remainder ^ bytes.get()) & 0xFF];
    }
  }

  public long getValue() {
    return Integer.toUnsignedLong(~remainder);
  }
}
