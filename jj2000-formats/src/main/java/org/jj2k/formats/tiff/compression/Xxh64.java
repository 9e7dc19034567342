package org.jj2k.formats.tiff.compression;

/** The XXH64 hash with a seed of 0, which is the checksum of a Zstandard frame. */
final class Xxh64 {
  private static final long PRIME_1 = 0x9E3779B185EBCA87L;
  private static final long PRIME_2 = 0xC2B2AE3D27D4EB4FL;
  private static final long PRIME_3 = 0x165667B19E3779F9L;
  private static final long PRIME_4 = 0x85EBCA77C2B2AE63L;
  private static final long PRIME_5 = 0x27D4EB2F165667C5L;
  private static final int STRIPE = 32;
  private static final int[] LANE_ROTATIONS = {1, 7, 12, 18};

  private final long[] lanes = {PRIME_1, 0, 0, -PRIME_1};
  private final byte[] stripe = new byte[STRIPE + Long.BYTES];
  private long length;

  Xxh64() {
    lanes[0] += PRIME_2;
    lanes[1] += PRIME_2;
  }

  void update(byte[] bytes, int from, int to) {
    for (int at = from; at < to; ) {
      int held = (int) (length % STRIPE);
      int count = Math.min(STRIPE - held, to - at);
      System.arraycopy(bytes, at, stripe, held, count);
      at += count;
      length += count;
      for (int lane = 0; held + count == STRIPE && lane < lanes.length; lane++) {
        lanes[lane] = round(lanes[lane], word(lane * Long.BYTES));
      }
    }
  }

  long value() {
    long hash = PRIME_5;
    if (length >= STRIPE) {
      hash = 0;
      for (int lane = 0; lane < lanes.length; lane++) {
        hash += Long.rotateLeft(lanes[lane], LANE_ROTATIONS[lane]);
      }
      for (long lane : lanes) {
        hash = (hash ^ round(0, lane)) * PRIME_1 + PRIME_4;
      }
    }
    hash += length;
    int held = (int) (length % STRIPE);
    int at = 0;
    for (; at + Long.BYTES <= held; at += Long.BYTES) {
      hash = Long.rotateLeft(hash ^ round(0, word(at)), 27) * PRIME_1 + PRIME_4;
    }
    if (at + Integer.BYTES <= held) {
      hash = Long.rotateLeft(hash ^ ((word(at) & 0xFFFFFFFFL) * PRIME_1), 23) * PRIME_2 + PRIME_3;
      at += Integer.BYTES;
    }
    for (; at < held; at++) {
      hash = Long.rotateLeft(hash ^ ((stripe[at] & 0xFF) * PRIME_5), 11) * PRIME_1;
    }
    hash = (hash ^ (hash >>> 33)) * PRIME_2;
    hash = (hash ^ (hash >>> 29)) * PRIME_3;
    return hash ^ (hash >>> 32);
  }

  private long word(int at) {
    return (long) ZstandardBits.WORD.get(stripe, at);
  }

  private static long round(long lane, long input) {
    return Long.rotateLeft(lane + input * PRIME_2, 31) * PRIME_1;
  }
}
