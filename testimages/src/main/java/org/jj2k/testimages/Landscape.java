package org.jj2k.testimages;

import java.util.Arrays;
import java.util.List;

/** The README's picture: mountain ridges at sunset, mirrored in a lake. */
final class Landscape {
  private static final int WIDTH = 960;
  private static final int HEIGHT = 640;
  private static final double SHORE = 420;
  private static final double SUN_X = 590;
  private static final double SUN_Y = 232;
  private static final int RIDGES = 5;
  private static final int TREE_SPACING = 7;

  private record Colour(double red, double green, double blue) {
    static Colour of(int rgb) {
      return new Colour(rgb >> 16, (rgb >> 8) & 0xFF, rgb & 0xFF);
    }

    /** The colour at {@code position}, from 0 to 1, along evenly spaced stops. */
    static Colour along(double position, int... stops) {
      double scaled = clamp(position) * (stops.length - 1);
      int index = Math.min((int) scaled, stops.length - 2);
      return of(stops[index]).towards(of(stops[index + 1]), scaled - index);
    }

    Colour towards(int rgb, double share) {
      return towards(of(rgb), share);
    }

    Colour towards(Colour other, double share) {
      double t = clamp(share);
      return new Colour(
          mix(red, other.red, t), mix(green, other.green, t), mix(blue, other.blue, t));
    }
  }

  private Landscape() {}

  static byte[] encode() {
    int[][] samples = new int[3][WIDTH * HEIGHT];
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
      Colour colour = pixel(i % WIDTH, Math.floorDiv(i, WIDTH));
      samples[0][i] = (int) Math.round(colour.red());
      samples[1][i] = (int) Math.round(colour.green());
      samples[2][i] = (int) Math.round(colour.blue());
    }
    Picture layout = Picture.rgb(WIDTH, HEIGHT);
    List<Plane> planes =
        Arrays.stream(samples).map(plane -> new Plane(WIDTH, HEIGHT, 8, false, plane)).toList();
    Codestream stream = Encoders.openJpeg(layout, planes, "-I -mct 1 -p RPCL -r 200,80,28");
    return Boxes.jp2(layout, stream.toBytes(), Boxes.colour(Boxes.SRGB));
  }

  private static Colour pixel(double x, double y) {
    Colour colour = y < SHORE ? land(x, y) : lake(x, y);
    double bank = 560 + 0.0011 * x * x + 14 * fractal(x / 60, 3, 5);
    double cover = clamp(y - bank);
    cover = Math.max(cover, pine(x - 62, y - 215, 370));
    cover = Math.max(cover, pine(x - 148, y - 345, 260));
    cover = Math.max(cover, pine(x - 4, y - 330, 260));
    cover = Math.max(cover, pine(x - 212, y - 480, 150));
    return colour.towards(0x0B0C1E, cover);
  }

  private static Colour lake(double x, double y) {
    double near = (y - SHORE) / (HEIGHT - SHORE);
    double ripple = fractal(x / (40 + 90 * near), 60 * StrictMath.log(y - SHORE + 25), 3);
    Colour mirrored = land(x + 16 * near * ripple, 2 * SHORE - y + (2 + 26 * near) * ripple);
    double lane = (x - SUN_X) / (22 + 70 * near);
    return mirrored
        .towards(0x1C2552, 0.14 + 0.4 * near)
        .towards(0xFFDDA0, StrictMath.exp(-lane * lane) * clamp(2.2 * ripple + 0.1) * 0.85);
  }

  private static Colour land(double x, double y) {
    Colour colour = sky(x, y);
    double sunward = StrictMath.exp(-StrictMath.hypot(x - SUN_X, y - SUN_Y) / 150);
    for (int ridge = 0; ridge < RIDGES; ridge++) {
      double near = ridge / (RIDGES - 1.0);
      double valley = StrictMath.exp(-StrictMath.pow((x - SUN_X) / 210, 2));
      double relief = fractal(x / (150 + 14.0 * ridge) + 9.3 * ridge, 17.0 * ridge + 2.5, 7);
      double top = mix(200, 372, near) + mix(72, 40, near) * valley + mix(85, 26, near) * relief;
      double cover = Math.max(clamp(y - top), ridge == RIDGES - 1 ? forest(x, y - top) : 0);
      if (cover > 0) {
        double rock = fractal(x / 34 + y / 70, y / 46 + 7.0 * ridge, 5);
        Colour slope =
            Colour.along(near, 0x9A6A9C, 0x70518F, 0x4A3C78, 0x2D2A5A, 0x15183A)
                .towards(0x2A2456, (0.16 + 0.3 * rock) * (1 - near))
                .towards(0xEE9E9A, clamp((y - top) / 130) * mix(0.75, 0.25, near))
                .towards(0xFFA870, sunward * mix(0.85, 0.15, near));
        colour = colour.towards(slope, cover);
      }
    }
    return colour.towards(0xE8A8A8, 0.4 * StrictMath.exp(-Math.abs(SHORE - y) / 5));
  }

  private static Colour sky(double x, double y) {
    double fromSun = StrictMath.hypot(x - SUN_X, y - SUN_Y);
    double glow = StrictMath.exp(-fromSun / 170);
    double cloud = fractal(x / 260 + y / 300, y / 34 + 40, 6);
    Colour lit = Colour.along(y / 300 + 0.5 * glow, 0x4D4488, 0xD9709A, 0xFFA88A, 0xFFE2B0);
    return Colour.along(y / 300, 0x1B2A63, 0x4B4590, 0xA85C9A, 0xF2857E, 0xFFB878)
        .towards(0xFFC98A, 0.9 * glow)
        .towards(lit, 2.4 * cloud)
        .towards(0xFFF0C0, 1.3 * StrictMath.exp(-fromSun / 42))
        .towards(0xFFFDF0, (27 - fromSun) / 2);
  }

  /** How much of a pixel the small trees on a ridge cover, {@code y} being 0 on the ridge. */
  private static double forest(double x, double y) {
    double cover = 0;
    int nearest = (int) Math.floor(x / TREE_SPACING);
    for (int tree = nearest - 1; tree <= nearest + 2; tree++) {
      double below = y + 14 + 8 * lattice(tree, 71);
      double aside = Math.abs(x - tree * TREE_SPACING - 3 * lattice(tree, 72));
      cover = Math.max(cover, clamp(Math.min(0.27 * below, 6) - aside));
    }
    return cover;
  }

  /** How much of a pixel is covered by a pine whose tip is at the origin. */
  private static double pine(double x, double y, double height) {
    if (y < 0 || y > height + 30 || Math.abs(x) > height / 3) {
      return 0;
    }
    double tier = StrictMath.pow(Math.max(0, y - 0.45 * Math.abs(x)), 0.8) / 5.5;
    tier += 0.5 * fractal(x / 30 + height, y / 30, 2);
    double reach = 0.2 * y * (0.35 + 0.75 * (tier - Math.floor(tier)));
    double needles = 1 + 0.6 * fractal(x / 4 + height, y / 5, 3);
    return clamp(reach * needles + 0.8 - Math.abs(x));
  }

  /** Octaves of smooth noise, from about -1 to 1. */
  private static double fractal(double x, double y, int octaves) {
    double sum = 0;
    for (int octave = 0; octave < octaves; octave++) {
      int scale = 1 << octave;
      sum += noise(x * scale + 31.7 * octave, y * scale) / scale;
    }
    return 0.6 * sum;
  }

  private static double noise(double x, double y) {
    int column = (int) Math.floor(x);
    int row = (int) Math.floor(y);
    double across = ease(x - column);
    return mix(
        mix(lattice(column, row), lattice(column + 1, row), across),
        mix(lattice(column, row + 1), lattice(column + 1, row + 1), across),
        ease(y - row));
  }

  private static double lattice(int column, int row) {
    return (double) Picture.hash(column, row) / Long.MAX_VALUE;
  }

  private static double ease(double t) {
    return t * t * (3 - 2 * t);
  }

  private static double mix(double from, double to, double share) {
    return from + (to - from) * share;
  }

  private static double clamp(double share) {
    return Math.max(0, Math.min(1, share));
  }
}
