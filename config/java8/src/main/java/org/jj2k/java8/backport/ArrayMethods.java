package org.jj2k.java8.backport;

import java.util.Arrays;
import java.util.Objects;

/** Indices into arrays, and comparisons of arrays. */
public final class ArrayMethods {
  private ArrayMethods() {}

  @Backport(Objects.class)
  public static int checkIndex(int index, int length) {
    if (index < 0 || index >= length) {
      throw new IndexOutOfBoundsException("Index " + index + " out of bounds for length " + length);
    }
    return index;
  }

  @Backport(Objects.class)
  public static int checkFromIndexSize(int from, int size, int length) {
    if ((from | size | length) < 0 || size > length - from) {
      throw new IndexOutOfBoundsException(
          "Range [" + from + ", " + from + " + " + size + ") out of bounds for length " + length);
    }
    return from;
  }

  @Backport(Arrays.class)
  public static int compare(byte[] first, byte[] second) {
    for (int i = 0; i < Math.min(first.length, second.length); i++) {
      if (first[i] != second[i]) {
        return first[i] - second[i];
      }
    }
    return first.length - second.length;
  }

  @Backport(Arrays.class)
  public static boolean equals(byte[] first, int from, int to, byte[] second, int start, int end) {
    checkFromIndexSize(from, Math.max(0, to - from), first.length);
    checkFromIndexSize(start, Math.max(0, end - start), second.length);
    return Arrays.equals(
        Arrays.copyOfRange(first, from, to), Arrays.copyOfRange(second, start, end));
  }

  @Backport(Arrays.class)
  public static boolean equals(int[] first, int from, int to, int[] second, int start, int end) {
    checkFromIndexSize(from, Math.max(0, to - from), first.length);
    checkFromIndexSize(start, Math.max(0, end - start), second.length);
    return Arrays.equals(
        Arrays.copyOfRange(first, from, to), Arrays.copyOfRange(second, start, end));
  }
}
