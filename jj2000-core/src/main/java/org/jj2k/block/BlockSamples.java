package org.jj2k.block;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The quantised coefficients of one code-block, row by row, as sign and magnitude.
 *
 * <p>Bit 31 is the sign. The rest is the magnitude in fixed point, with {@link #fractionBits} bits
 * after the point. A decoder sets the bit just below the last one that it decoded, which puts the
 * coefficient in the middle of the interval that it is known to lie in (T.800 E.1.1.2, with r =
 * 1/2). The fraction bit leaves room for that when all bit-planes were decoded.
 *
 * <p>The coefficients of 32-bit samples do not fit an {@code int}. In a <em>wide</em> code-block a
 * value has only the sign, and a lowest bit that is set if it is significant. The rest is among the
 * {@link #magnitudes}.
 */
public final class BlockSamples {
  /** The most samples in a code-block (T.800 A.6.1). */
  public static final int CAPACITY = 4096;

  /** The bits of a sample that hold its magnitude. */
  public static final int MAGNITUDE = Integer.MAX_VALUE;

  /** Going through a list beats going through all samples while at most one in so many is in it. */
  private static final int SPARSE = 6;

  /** Made on first use, since a pipeline that is only asked for its geometry decodes nothing. */
  private int[] values = {};

  /** Made for the first wide code-block. */
  private long[] magnitudes = {};

  private boolean wide;
  private int width;
  private int height;
  private int fractionBits;

  /** See {@link #places}. */
  private int[] places = {};

  /** How many of the places count, or -1 if there is no list. */
  private int listed = -1;

  /** Sets the size, and all samples to zero. */
  public void reset(int newWidth, int newHeight) {
    values = values.length == 0 ? new int[CAPACITY] : values;
    width = newWidth;
    height = newHeight;
    wide = false;
    clear();
  }

  /** Sets all samples to zero. */
  public void clear() {
    Arrays.fill(values, 0, length(), 0);
    listed = -1;
  }

  /** Makes the code-block wide until the next reset. */
  public void widen() {
    magnitudes = magnitudes.length == 0 ? new long[CAPACITY] : magnitudes;
    wide = true;
    Arrays.fill(magnitudes, 0, length(), 0);
  }

  public boolean isWide() {
    return wide;
  }

  /** Returns the magnitudes of a wide code-block, which count only where a value is not zero. */
  public long[] magnitudes() {
    return magnitudes;
  }

  /** Tells whether so many samples that are not zero are few enough to be worth listing. */
  public boolean isSparse(int significant) {
    return significant <= length() / SPARSE;
  }

  /**
   * Returns the array in which a decoder may list the samples that are not zero, each as its row
   * times 2^16 plus its column. Most code-blocks of a lossy image have very few.
   */
  public int[] places() {
    places = places.length == 0 ? new int[CAPACITY] : places;
    return places;
  }

  /** Declares that the first so many {@link #places} are all the samples that are not zero. */
  public void setListed(int count) {
    listed = count;
  }

  /** Returns how many {@link #places} are listed, or -1 if any sample may differ from zero. */
  public int listed() {
    return listed;
  }

  /**
   * Chooses the fixed point for magnitudes of so many bits: one fraction bit if 31 bits hold it
   * too, and otherwise none, or fewer than none by dropping low bits.
   */
  public void makeRoomFor(int magnitudeBits) {
    fractionBits = wide ? 1 : Math.min(1, 31 - magnitudeBits);
  }

  /** Returns the number of fraction bits, which is negative if low bits were dropped. */
  public int fractionBits() {
    return fractionBits;
  }

  public int[] values() {
    return values;
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  /** Returns the distance between rows, which is even so that HT quads need no edge tests. */
  public int stride() {
    return (width + 1) & ~1;
  }

  /** Returns how much of {@link #values} is in use, with the height rounded up to be even. */
  public int length() {
    return stride() * ((height + 1) & ~1);
  }

  /** Returns a copy of the samples that later work does not change. */
  public Copy copy() {
    return new Copy(this);
  }

  /** Samples that are put aside: all of them, or only the listed ones with their places. */
  public static final class Copy {
    private final int[] values;
    private final int @Nullable [] places;
    private final int fractionBits;

    private Copy(BlockSamples samples) {
      this.fractionBits = samples.fractionBits;
      if (samples.listed < 0) {
        this.places = null;
        this.values = Arrays.copyOf(samples.values, samples.length());
      } else {
        this.places = Arrays.copyOf(samples.places, samples.listed);
        this.values = new int[samples.listed];
        for (int i = 0; i < values.length; i++) {
          values[i] = samples.values[samples.indexOf(places[i])];
        }
      }
    }

    /** Returns the size of the arrays. */
    public long bytes() {
      return (long) Integer.BYTES * values.length * (places == null ? 1 : 2);
    }

    /** Puts the samples into others that have been reset to the same size. */
    public void restore(BlockSamples samples) {
      samples.fractionBits = fractionBits;
      if (places == null) {
        System.arraycopy(values, 0, samples.values, 0, values.length);
        return;
      }
      System.arraycopy(places, 0, samples.places(), 0, places.length);
      for (int i = 0; i < places.length; i++) {
        samples.values[samples.indexOf(places[i])] = values[i];
      }
      samples.listed = places.length;
    }
  }

  private int indexOf(int place) {
    return (place >> 16) * stride() + (char) place;
  }
}
