package org.jj2k.testimages;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A generated picture on the reference grid: ramps, a wave, a disc, bars that swing between the
 * extreme values, a flat patch and noise. Its samples are the same on every platform.
 */
public record Picture(int x0, int y0, int width, int height, List<Component> components) {
  /** A component's format. Its samples span the middle {@code 2^rangeBits} values of the depth. */
  public record Component(
      int depth, boolean signed, int subsamplingX, int subsamplingY, int rangeBits) {
    /** Checks that samples fit an {@code int}. */
    public Component {
      if (rangeBits < 1 || rangeBits > depth || depth > 31) {
        throw new IllegalArgumentException(rangeBits + " bits of range in a depth of " + depth);
      }
    }

    /** Returns a full-size unsigned component. */
    public static Component unsigned(int depth) {
      return new Component(depth, false, 1, 1, depth);
    }

    /** Returns a full-size signed component. */
    public static Component signed(int depth) {
      return new Component(depth, true, 1, 1, depth);
    }

    /** Returns this component with one sample per {@code x} by {@code y} grid points. */
    public Component subsampled(int x, int y) {
      return new Component(depth, signed, x, y, rangeBits);
    }

    /** Returns this component using only the middle {@code 2^bits} of its values. */
    public Component narrowedTo(int bits) {
      return new Component(depth, signed, subsamplingX, subsamplingY, bits);
    }

    /** Returns the depth and sign as SIZ and the JP2 boxes code them (T.800 table A.11). */
    public int depthByte() {
      return (signed ? 0x80 : 0) | (depth - 1);
    }

    int levelShift() {
      return signed ? 0 : 1 << (depth - 1);
    }
  }

  private static final int WHITE = 0xFFFF;

  /** Copies the list. */
  public Picture {
    components = List.copyOf(components);
  }

  /** Returns a picture at the origin. */
  public static Picture of(int width, int height, Component... components) {
    return new Picture(0, 0, width, height, List.of(components));
  }

  /** Returns a picture at the origin with {@code count} components of one format. */
  public static Picture of(int width, int height, int count, Component component) {
    return new Picture(0, 0, width, height, Collections.nCopies(count, component));
  }

  /** Returns a picture of one unsigned 8-bit component. */
  public static Picture grey(int width, int height) {
    return of(width, height, Component.unsigned(8));
  }

  /** Returns a picture of three unsigned 8-bit components. */
  public static Picture rgb(int width, int height) {
    return of(width, height, 3, Component.unsigned(8));
  }

  /** Returns this picture with its top left at the given grid point. */
  public Picture at(int x, int y) {
    return new Picture(x, y, width, height, components);
  }

  /** Generates every component. */
  public List<Plane> planes() {
    return IntStream.range(0, components.size()).mapToObj(this::plane).toList();
  }

  /** Generates one component, sized as in T.800 B.2. */
  public Plane plane(int index) {
    Component component = components.get(index);
    int columns = ceilDiv((long) x0 + width, component.subsamplingX()) - componentX0(index);
    int rows = ceilDiv((long) y0 + height, component.subsamplingY()) - componentY0(index);
    int bits = component.rangeBits();
    int lowest = component.levelShift() - (1 << (bits - 1));
    int[] samples = new int[Math.multiplyExact(columns, rows)];
    for (int i = 0; i < samples.length; i++) {
      long noise = hash(i, index);
      int u = (int) ((i % columns * 2L + 1) * 512 / columns);
      int v = (int) ((i / columns * 2L + 1) * 512 / rows);
      long tone = tone(u, v, index, (int) noise);
      // Deep samples get noise in their low bits, but the extremes stay extreme.
      long fine = tone == 0 || tone == WHITE ? tone : noise >>> 48;
      samples[i] = lowest + (int) (((tone << 16) | fine) >> (32 - bits));
    }
    return new Plane(columns, rows, component.depth(), component.signed(), samples);
  }

  int componentX0(int index) {
    return ceilDiv(x0, components.get(index).subsamplingX());
  }

  int componentY0(int index) {
    return ceilDiv(y0, components.get(index).subsamplingY());
  }

  /** The 16-bit tone at (u, v), where both run from 0 to 1023 across the picture. */
  private static int tone(int u, int v, int component, int noise) {
    if (u > 640 && v > 440 && v < 720) {
      return (u / (48 + component % 3 * 16) + v / 140) % 2 == 0 ? 0 : WHITE;
    }
    if (u < 400 && v > 760) {
      return 0x8000;
    }
    double wave = StrictMath.sin(u / 110.0 + component) * StrictMath.cos(v / 170.0 - component);
    int tone = 12_000 + (component % 2 == 0 ? u : 1023 - u) * 24 + v * 16 + (int) (9000 * wave);
    int fromCentreX = u - 300 - component % 5 * 30;
    int fromCentreY = v - 330;
    if (fromCentreX * fromCentreX + fromCentreY * fromCentreY < 190 * 190) {
      tone = WHITE - tone;
    }
    tone += noise >> (u > 700 && v < 300 ? 17 : 22);
    return Math.max(0, Math.min(WHITE, tone));
  }

  /** Well-mixed bits that depend on the arguments alone. */
  static long hash(int first, int second) {
    long bits = (first + 1L) * 0x9E3779B97F4A7C15L + second * 0xC2B2AE3D27D4EB4FL;
    bits = (bits ^ (bits >>> 31)) * 0xD6E8FEB86659FD93L;
    bits = (bits ^ (bits >>> 29)) * 0xD6E8FEB86659FD93L;
    return bits ^ (bits >>> 32);
  }

  private static int ceilDiv(long value, int divisor) {
    return (int) ((value + divisor - 1) / divisor);
  }
}
