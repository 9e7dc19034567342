package org.jj2k.testimages;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntFunction;

/** Comparisons of whole images. A mismatch is an {@link AssertionError}. */
public final class Samples {
  private Samples() {}

  /** Checks that the planes have the same sizes and samples. */
  public static void verifyExact(String what, List<Plane> actual, List<Plane> expected) {
    verify(what, actual, expected, depth -> Tolerance.EXACT);
  }

  /** Checks that the planes have the same sizes and lie within {@link Tolerance#near}. */
  public static void verifyNear(String what, List<Plane> actual, List<Plane> expected) {
    verify(what, actual, expected, Tolerance::near);
  }

  /** Returns the SHA-256 of all samples as 32-bit big-endian integers, plane after plane. */
  public static String digest(List<Plane> planes) {
    try {
      MessageDigest sha = MessageDigest.getInstance("SHA-256");
      for (Plane plane : planes) {
        ByteBuffer row = ByteBuffer.allocate(4 * plane.width());
        for (int y = 0; y < plane.height(); y++) {
          row.asIntBuffer().put(plane.samples(), y * plane.width(), plane.width());
          sha.update(row.array());
        }
      }
      return HexFormat.of().formatHex(sha.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  private static void verify(
      String what, List<Plane> actual, List<Plane> expected, IntFunction<Tolerance> byDepth) {
    if (actual.size() != expected.size()) {
      throw new AssertionError(
          what + ": " + actual.size() + " components, expected " + expected.size());
    }
    for (int c = 0; c < actual.size(); c++) {
      Plane wanted = expected.get(c);
      byDepth.apply(wanted.depth()).verify(what + ", component " + c, actual.get(c), wanted);
    }
  }
}
