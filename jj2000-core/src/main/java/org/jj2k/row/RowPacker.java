package org.jj2k.row;

import java.io.IOException;
import java.lang.reflect.Array;
import java.util.List;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.SampleType;
import org.jj2k.io.InvalidRequestException;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limit;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Limits;

/** Stores rows of true values in a caller's array. */
public abstract sealed class RowPacker<A> {
  /** The longest array that every JVM can make. */
  public static final int MAX_LENGTH = Integer.MAX_VALUE - 8;

  private final Class<A> arrayClass;

  private RowPacker(Class<A> arrayClass) {
    this.arrayClass = arrayClass;
  }

  @SuppressWarnings("unchecked") // The array class is A.
  public static <A> RowPacker<A> of(SampleType<A> type) {
    if (type instanceof SampleType.Scaled scaled) {
      return (RowPacker<A>) new Floats(scaled);
    }
    return (RowPacker<A>)
        switch (type.bits()) {
          case Byte.SIZE -> new Bytes();
          case Short.SIZE -> new Shorts();
          default -> new Integers();
        };
  }

  /** Returns the length of an array for a result, if there can be one and the limit allows it. */
  public static int checkLength(long pixels, int components, Limits limits)
      throws Jpeg2000Exception {
    long samples = (long) ((double) pixels * components);
    if (samples > MAX_LENGTH) {
      throw new InvalidRequestException(
          samples + " samples do not fit in one array; ask for a region or a reduction, or stream");
    }
    limits.check(Limit.RESULT_SAMPLES, samples, -1);
    return (int) samples;
  }

  /** Returns a new array for some pixels, unless it is past a limit. */
  public static <A> A allocate(long pixels, int components, SampleType<A> type, Limits limits)
      throws IOException {
    int length = checkLength(pixels, components, limits);
    limits.check(Limit.MEMORY, (long) length * type.bits() / Byte.SIZE, -1);
    return of(type).newResult(length);
  }

  /** Throws {@link IllegalArgumentException} unless a type holds samples of these formats. */
  public static void checkDepths(List<ComponentFormat> formats, SampleType<?> type) {
    for (ComponentFormat format : formats) {
      if (format.depth() > type.bits()) {
        throw new IllegalArgumentException(
            format.depth()
                + "-bit samples do not fit in "
                + type
                + ": use a wider type or withDepth");
      }
    }
  }

  /** Returns an array whose size a file has chosen. */
  public final A newResult(int length) throws LimitExceededException {
    try {
      return newArray(length);
    } catch (OutOfMemoryError shared) {
      throw new LimitExceededException(shared);
    }
  }

  /** Returns an array of zeros. */
  public final A newArray(int length) {
    return arrayClass.cast(Array.newInstance(arrayClass.getComponentType(), length));
  }

  /** Stores one row at every {@code step}th index from {@code at}. */
  abstract void store(ComponentFormat format, int[] row, int count, A to, int at, int step);

  /** Stores rows as interleaved pixels from index {@code at}. The rows are used up. */
  public void interleave(RowReader[] readers, int[][] rows, int count, A to, int at) {
    for (int c = 0; c < rows.length; c++) {
      store(readers[c].format(), rows[c], count, to, at + c, rows.length);
    }
  }

  private static final class Bytes extends RowPacker<byte[]> {
    Bytes() {
      super(byte[].class);
    }

    @Override
    public void interleave(RowReader[] readers, int[][] rows, int count, byte[] to, int at) {
      if (rows.length == 1) {
        narrow(rows[0], count, to, at);
      } else if (rows.length == 3) {
        combine(rows[0], rows[1], rows[2], count);
        Shuffles.storeTriples(rows[0], to, at, count);
      } else {
        super.interleave(readers, rows, count, to, at);
      }
    }

    @Override
    void store(ComponentFormat format, int[] row, int count, byte[] to, int at, int step) {
      for (int i = 0; i < count; i++) {
        to[at + i * step] = (byte) row[i];
      }
    }

    private static void narrow(int[] row, int count, byte[] to, int at) {
      for (int i = 0; i < count; i++) {
        to[at + i] = (byte) row[i];
      }
    }

    private static void combine(int[] first, int[] second, int[] third, int count) {
      for (int i = 0; i < count; i++) {
        first[i] = (first[i] & 0xFF) | (second[i] & 0xFF) << 8 | (third[i] & 0xFF) << 16;
      }
    }
  }

  private static final class Shorts extends RowPacker<short[]> {
    Shorts() {
      super(short[].class);
    }

    @Override
    void store(ComponentFormat format, int[] row, int count, short[] to, int at, int step) {
      if (step == 1) {
        for (int i = 0; i < count; i++) {
          to[at + i] = (short) row[i];
        }
        return;
      }
      for (int i = 0; i < count; i++) {
        to[at + i * step] = (short) row[i];
      }
    }
  }

  private static final class Integers extends RowPacker<int[]> {
    Integers() {
      super(int[].class);
    }

    @Override
    void store(ComponentFormat format, int[] row, int count, int[] to, int at, int step) {
      if (step == 1) {
        System.arraycopy(row, 0, to, at, count);
        return;
      }
      for (int i = 0; i < count; i++) {
        to[at + i * step] = row[i];
      }
    }
  }

  private static final class Floats extends RowPacker<float[]> {
    private final SampleType.Scaled type;

    Floats(SampleType.Scaled type) {
      super(float[].class);
      this.type = type;
    }

    @Override
    void store(ComponentFormat format, int[] row, int count, float[] to, int at, int step) {
      double scale = type.scale();
      double offset = type.offset();
      long missing =
          type.missingCode().isPresent() ? type.missingCode().getAsInt() : Long.MIN_VALUE;
      if (!format.floating() && format.depth() < Integer.SIZE) {
        for (int i = 0; i < count; i++) {
          to[at + i * step] =
              row[i] == missing ? type.missingValue() : (float) (row[i] * scale + offset);
        }
        return;
      }
      // Even adding zero would change negative zero and some NaNs.
      boolean exact = format.floating() && scale == 1 && offset == 0;
      double code =
          missing == Long.MIN_VALUE
              ? Double.NaN
              : format.floating() ? (double) missing : FloatBits.valueOf(format, (int) missing);
      for (int i = 0; i < count; i++) {
        double value = FloatBits.valueOf(format, row[i]);
        to[at + i * step] =
            value == code
                ? type.missingValue()
                : exact
                    ? FloatBits.toFloat(row[i], format.depth())
                    : (float) (value * scale + offset);
      }
    }
  }
}
