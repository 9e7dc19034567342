package org.jj2k.io;

import java.io.IOException;
import java.io.InputStream;

/** A value for every {@link Limit}. Instances are immutable. */
public final class Limits {
  private static final Limit[] ALL = Limit.values();

  /** The cap on {@link Limit#BOX_DEPTH}: boxes are walked by recursion, and the stack must hold. */
  private static final int DEEPEST = 1000;

  /** What has been set, by ordinal; 0 leaves it to the system property or the default. */
  private final long[] values;

  private Limits(long[] values) {
    this.values = values;
  }

  /**
   * Returns the defaults, each of which a system property such as {@code jj2k.limit.tiles}
   * replaces.
   */
  public static Limits defaults() {
    return new Limits(new long[ALL.length]);
  }

  /**
   * Returns these limits with one changed. {@link Long#MAX_VALUE} lifts it.
   *
   * @throws IllegalArgumentException if the value is less than 1
   */
  @SuppressWarnings("EnumOrdinal")
  public Limits with(Limit limit, long value) {
    if (value < 1) {
      throw new IllegalArgumentException("the limit " + limit.key() + " must be at least 1");
    }
    long[] changed = values.clone();
    changed[limit.ordinal()] = value;
    return new Limits(changed);
  }

  /**
   * Returns the value of a limit.
   *
   * @throws IllegalArgumentException if the limit comes from a system property that is not a
   *     positive whole number
   */
  @SuppressWarnings("EnumOrdinal")
  public long get(Limit limit) {
    long value = values[limit.ordinal()];
    if (value == 0) {
      value = fromProperty(limit, defaultOf(limit));
    }
    return limit == Limit.BOX_DEPTH ? Math.min(value, DEEPEST) : value;
  }

  /**
   * Throws if an amount is past a limit.
   *
   * @param offset the place in the input that asks for it, or -1
   * @throws LimitExceededException if the amount is greater than the limit
   */
  public void check(Limit limit, long amount, long offset) throws LimitExceededException {
    long allowed = get(limit);
    if (amount > allowed) {
      throw new LimitExceededException(limit, amount, allowed, offset);
    }
  }

  /**
   * Reads a stream to its end. Its bytes may take a third of the memory, since reading copies them.
   *
   * @throws IOException if the stream fails, or is longer than that
   */
  public byte[] readWhole(InputStream stream) throws IOException {
    long allowed = Math.min(get(Limit.MEMORY) / 3, Integer.MAX_VALUE - 9);
    byte[] bytes = stream.readNBytes((int) allowed + 1);
    if (bytes.length > allowed) {
      throw new LimitExceededException(
          Limit.MEMORY,
          bytes.length,
          allowed,
          -1,
          "save the input to a file, since a stream is held whole in a third of the memory");
    }
    return bytes;
  }

  /** Whoever has lowered the samples that a file may make means that to hold for every file. */
  private long defaultOf(Limit limit) {
    boolean withdrawn =
        limit == Limit.BLANK_SAMPLES
            && (isLowered(Limit.SAMPLES_FLOOR) || isLowered(Limit.SAMPLES_PER_BYTE));
    return withdrawn ? 1 : limit.defaultValue();
  }

  private boolean isLowered(Limit limit) {
    return get(limit) < limit.defaultValue();
  }

  private static long fromProperty(Limit limit, long otherwise) {
    String name = limit.property();
    String text = System.getProperty(name);
    long value = text == null ? otherwise : Long.getLong(name, 0);
    if (value < 1) {
      throw new IllegalArgumentException(
          "the property " + name + " must be a whole number above 0, not '" + text + "'");
    }
    return value;
  }
}
