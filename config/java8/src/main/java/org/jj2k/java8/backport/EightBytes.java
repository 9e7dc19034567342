package org.jj2k.java8.backport;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** The one kind of handle that the libraries use: eight bytes of an array, the lowest first. */
@Backport(VarHandle.class)
public final class EightBytes {
  private EightBytes() {}

  @Backport(MethodHandles.class)
  public static EightBytes byteArrayViewVarHandle(Class<?> view, ByteOrder order) {
    if (view != long[].class || !order.equals(ByteOrder.LITTLE_ENDIAN)) {
      throw new UnsupportedOperationException("no backport for " + order + " " + view);
    }
    return new EightBytes();
  }

  public long get(byte[] bytes, int at) {
    return (four(bytes, at) & 0xFFFFFFFFL) | (long) four(bytes, at + 4) << 32;
  }

  public void set(byte[] bytes, int at, long value) {
    four(bytes, at, (int) value);
    four(bytes, at + 4, (int) (value >> 32));
  }

  private static int four(byte[] bytes, int at) {
    return (bytes[at] & 0xFF)
        | (bytes[at + 1] & 0xFF) << 8
        | (bytes[at + 2] & 0xFF) << 16
        | bytes[at + 3] << 24;
  }

  private static void four(byte[] bytes, int at, int value) {
    bytes[at] = (byte) value;
    bytes[at + 1] = (byte) (value >> 8);
    bytes[at + 2] = (byte) (value >> 16);
    bytes[at + 3] = (byte) (value >> 24);
  }
}
