package org.jj2k.cli;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jj2k.DecodeOptions;
import org.jj2k.Jpeg2000Image;
import org.jj2k.image.SampleType;
import org.jj2k.image.Strip;

/** Streams samples as bytes, in the smallest of 1, 2 and 4 bytes that holds them. */
final class SampleBytes {
  /** Receives the bytes of a strip, at the start of an array that is used again. */
  interface Consumer {
    void accept(Strip<?> strip, byte[] bytes, int length) throws IOException;
  }

  private final ByteOrder order;
  private byte[] bytes = {};

  SampleBytes(ByteOrder order) {
    this.order = order;
  }

  static int sizeOf(int depth) {
    return depth <= 8 ? 1 : depth <= 16 ? 2 : 4;
  }

  static SampleType<?> typeOf(int size) {
    return size == 1 ? SampleType.BYTE : size == 2 ? SampleType.SHORT : SampleType.INT;
  }

  static void pixels(
      Jpeg2000Image image, DecodeOptions options, int size, ByteOrder order, Consumer consumer)
      throws IOException {
    SampleBytes bytes = new SampleBytes(order);
    image.streamPixels(
        typeOf(size),
        options,
        strip -> consumer.accept(strip, bytes.of(strip, size), strip.length() * size));
  }

  /** Returns the samples of a strip in {@code size} bytes each, which may be fewer than it uses. */
  byte[] of(Strip<?> strip, int size) {
    int count = strip.length();
    if (strip.samples() instanceof byte[] ready) {
      return ready;
    }
    int length = Math.multiplyExact(count, size);
    bytes = bytes.length >= length ? bytes : new byte[length];
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(order);
    if (strip.samples() instanceof short[] shorts && size == 2) {
      buffer.asShortBuffer().put(shorts, 0, count);
    } else if (strip.samples() instanceof int[] integers && size == 4) {
      buffer.asIntBuffer().put(integers, 0, count);
    } else {
      narrow(strip, size, buffer);
    }
    return bytes;
  }

  private static void narrow(Strip<?> strip, int size, ByteBuffer buffer) {
    for (int i = 0; i < strip.length(); i++) {
      int sample =
          strip.samples() instanceof short[] shorts ? shorts[i] : ((int[]) strip.samples())[i];
      if (size == 1) {
        buffer.put((byte) sample);
      } else {
        buffer.putShort((short) sample);
      }
    }
  }
}
