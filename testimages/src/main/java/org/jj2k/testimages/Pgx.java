package org.jj2k.testimages;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** PGX, the one-component format of the conformance suite (T.803). */
public final class Pgx {
  private static final int LONGEST_HEADER = 128;
  private static final Pattern HEADER =
      Pattern.compile(
          "PG[ \\t]+(ML|LM)[ \\t]*([+-]?)[ \\t]*(\\d+)[ \\t]+(\\d+)[ \\t]+(\\d+)[ \\t\\r]*\\n");

  private Pgx() {}

  /** Reads a file in either byte order. */
  public static Plane read(Path file) {
    return next(ByteBuffer.wrap(Bytes.read(file)), file.toString());
  }

  /** Reads {@code stem_0.pgx}, {@code stem_1.pgx} and so on, of which the first must exist. */
  public static List<Plane> readPlanes(Path stem) {
    List<Plane> planes =
        IntStream.iterate(0, index -> index + 1)
            .mapToObj(index -> Path.of(stem + "_" + index + ".pgx"))
            .takeWhile(Files::exists)
            .map(Pgx::read)
            .toList();
    if (planes.isEmpty()) {
      throw new AssertionError("no " + stem + "_0.pgx was written");
    }
    return planes;
  }

  /** Returns the plane as a big-endian PGX file. */
  public static byte[] toBytes(Plane plane) {
    String format = (plane.signed() ? "- " : "+ ") + plane.depth();
    return new Bytes()
        .ascii("PG ML " + format + " " + plane.width() + " " + plane.height() + "\n")
        .each(sampleBytes(plane.depth()), plane.samples())
        .toArray();
  }

  static int sampleBytes(int depth) {
    if (depth > 16) {
      return 4;
    }
    return depth > 8 ? 2 : 1;
  }

  /** Reads the plane at the buffer's position and moves past it. */
  static Plane next(ByteBuffer data, String name) {
    int length = Math.min(LONGEST_HEADER, data.remaining());
    Matcher header =
        HEADER.matcher(
            StandardCharsets.ISO_8859_1.decode(data.slice(data.position(), length)).toString());
    if (!header.lookingAt()) {
      throw new AssertionError(name + " has no PGX header");
    }
    data.position(data.position() + header.end());
    data.order("ML".equals(header.group(1)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    boolean signed = "-".equals(header.group(2));
    int depth = Integer.parseInt(header.group(3));
    int width = Integer.parseInt(header.group(4));
    int height = Integer.parseInt(header.group(5));
    int size = sampleBytes(depth);
    if (data.remaining() < (long) width * height * size) {
      throw new AssertionError(name + " is too short");
    }
    int mask = signed ? -1 : -1 >>> (32 - 8 * size);
    int[] samples = new int[width * height];
    for (int i = 0; i < samples.length; i++) {
      int value =
          switch (size) {
            case 1 -> data.get();
            case 2 -> data.getShort();
            default -> data.getInt();
          };
      samples[i] = value & mask;
    }
    return new Plane(width, height, depth, signed, samples);
  }
}
