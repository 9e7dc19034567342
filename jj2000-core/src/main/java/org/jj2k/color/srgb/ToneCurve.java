package org.jj2k.color.srgb;

import java.nio.ByteBuffer;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A curve from device values to linear light, tabulated. */
final class ToneCurve {
  private static final int STEPS = 1024;
  private static final int TABLE_TYPE = 0x63757276; // curv
  private static final int FORMULA_TYPE = 0x70617261; // para

  /** How many parameters each kind of formula has. */
  private static final int[] PARAMETERS = {1, 3, 4, 5, 7};

  private final float[] table = new float[STEPS + 2];

  ToneCurve(DoubleUnaryOperator curve) {
    for (int i = 0; i < table.length; i++) {
      table[i] = (float) curve.applyAsDouble(Math.min(1, (double) i / STEPS));
    }
  }

  /** Reads a curve tag (ICC.1 10.6, 10.18); returns null if it is missing or malformed. */
  static @Nullable ToneCurve read(@Nullable ByteBuffer tag) {
    if (tag == null || tag.limit() < 12) {
      return null;
    }
    if (tag.getInt(0) == TABLE_TYPE) {
      int count = tag.getInt(8);
      return count >= 0 && count <= (tag.limit() - 12) / 2 ? ofTable(tag, count) : null;
    }
    int kind = tag.getChar(8);
    return tag.getInt(0) == FORMULA_TYPE
            && kind < PARAMETERS.length
            && tag.limit() >= 12 + 4 * PARAMETERS[kind]
        ? ofFormula(tag, kind)
        : null;
  }

  float apply(float value) {
    float position = value * STEPS;
    int index = (int) position;
    return table[index] + (table[index + 1] - table[index]) * (position - index);
  }

  private static ToneCurve ofTable(ByteBuffer tag, int count) {
    if (count < 2) {
      double gamma = count == 0 ? 1 : tag.getChar(12) / 256.0;
      return new ToneCurve(x -> Math.pow(x, gamma));
    }
    return new ToneCurve(
        x -> {
          int index = Math.min(count - 2, (int) (x * (count - 1)));
          double low = tag.getChar(12 + 2 * index);
          return (low + (tag.getChar(14 + 2 * index) - low) * (x * (count - 1) - index)) / 65535;
        });
  }

  private static ToneCurve ofFormula(ByteBuffer tag, int kind) {
    // The parameters g, a, b, c, d, e, f of ICC.1 10.18. Its fullest formula is (ax + b)^g + e from
    // x = d on, and cx + f below. The shorter ones fit that too, but kind 2 adds c in place of e.
    double[] p = {1, 1, 0, 0, 0, 0, 0};
    for (int i = 0; i < PARAMETERS[kind]; i++) {
      p[i] = tag.getInt(12 + 4 * i) / 65536.0;
    }
    double lift = kind == 2 ? p[3] : p[5];
    return new ToneCurve(
        x ->
            kind >= 3 && x < p[4]
                ? p[3] * x + p[6]
                : Math.pow(Math.max(0, p[1] * x + p[2]), p[0]) + lift);
  }
}
