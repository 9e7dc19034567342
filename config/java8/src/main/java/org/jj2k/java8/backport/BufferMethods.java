package org.jj2k.java8.backport;

import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.Objects;

/** Buffers' methods that return their own class, and bulk transfers at an index. */
public final class BufferMethods {
  private BufferMethods() {}

  @Backport(ByteBuffer.class)
  public static ByteBuffer flip(ByteBuffer buffer) {
    return (ByteBuffer) ((Buffer) buffer).flip();
  }

  @Backport(ByteBuffer.class)
  public static ByteBuffer position(ByteBuffer buffer, int position) {
    return (ByteBuffer) ((Buffer) buffer).position(position);
  }

  @Backport(ByteBuffer.class)
  public static ByteBuffer slice(ByteBuffer buffer, int index, int length) {
    return part(buffer.duplicate(), index, length).slice();
  }

  @Backport(ByteBuffer.class)
  public static ByteBuffer get(ByteBuffer buffer, int index, byte[] to) {
    return get(buffer, index, to, 0, to.length);
  }

  @Backport(ByteBuffer.class)
  public static ByteBuffer get(ByteBuffer buffer, int index, byte[] to, int offset, int length) {
    part(buffer.duplicate(), index, length).get(to, offset, length);
    return buffer;
  }

  @Backport(IntBuffer.class)
  public static IntBuffer get(IntBuffer buffer, int index, int[] to, int offset, int length) {
    part(buffer.duplicate(), index, length).get(to, offset, length);
    return buffer;
  }

  @Backport(ByteBuffer.class)
  public static ByteBuffer put(ByteBuffer buffer, int index, byte[] from) {
    return put(buffer, index, from, 0, from.length);
  }

  @Backport(ByteBuffer.class)
  public static ByteBuffer put(ByteBuffer buffer, int index, byte[] from, int offset, int length) {
    part(buffer.duplicate(), index, length).put(from, offset, length);
    return buffer;
  }

  @Backport(ByteBuffer.class)
  public static ByteBuffer put(ByteBuffer buffer, int index, ByteBuffer from, int at, int length) {
    part(buffer.duplicate(), index, length).put(part(from.duplicate(), at, length));
    return buffer;
  }

  @Backport(FloatBuffer.class)
  public static FloatBuffer put(FloatBuffer buffer, int index, float[] from, int at, int length) {
    part(buffer.duplicate(), index, length).put(from, at, length);
    return buffer;
  }

  private static <B extends Buffer> B part(B copy, int index, int length) {
    Objects.checkFromIndexSize(index, length, copy.limit());
    copy.limit(index + length).position(index);
    return copy;
  }
}
