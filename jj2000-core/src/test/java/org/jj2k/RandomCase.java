package org.jj2k;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jj2k.coding.BlockMode;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.coding.Progression;
import org.jj2k.coding.Target;
import org.jj2k.coding.TilePartDivision;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.Coord;
import org.jj2k.image.Region;
import org.jj2k.testimages.Plane;

/** A random image with random options, all from one seed. */
record RandomCase(
    BlkImgDataSrc source, List<Plane> planes, EncodeOptions options, String description) {
  /**
   * Makes a case.
   *
   * @param tame whether to stay within what the peers decode
   */
  static RandomCase of(long seed, boolean highThroughput, boolean tame) {
    return of(seed, highThroughput, tame, false);
  }

  /** Makes a case that is mostly of floats and of 32 bits, or in Part 1 of halves. */
  static RandomCase ofWideSamples(long seed, boolean highThroughput) {
    return of(seed, highThroughput, false, true);
  }

  private static RandomCase of(long seed, boolean highThroughput, boolean tame, boolean wide) {
    SplittableRandom random = new SplittableRandom(seed);
    int width = side(random);
    int height = side(random);
    int count = tame && highThroughput ? 1 : random.nextInt(1, 5);
    boolean subsampled = !tame && random.nextInt(4) == 0;
    List<ComponentFormat> formats = new ArrayList<>();
    List<Plane> planes = new ArrayList<>();
    for (int c = 0; c < count; c++) {
      ComponentFormat format =
          c > 0 && random.nextInt(4) > 0
              ? formats.get(0)
              : new ComponentFormat(
                  random.nextInt(1, tame ? 17 : 32),
                  !(tame && highThroughput) && random.nextBoolean(),
                  subsampled ? random.nextInt(1, 4) : 1,
                  subsampled ? random.nextInt(1, 4) : 1);
      if (wide && !formats.contains(format)) {
        List<ComponentFormat> kinds =
            List.of(
                ComponentFormat.FLOAT16,
                new ComponentFormat(8, false),
                ComponentFormat.FLOAT32,
                new ComponentFormat(32, true),
                new ComponentFormat(32, false));
        format =
            kinds
                .get(random.nextInt(highThroughput ? 5 : 2))
                .withSubsampling(format.subsamplingX(), format.subsamplingY());
      }
      formats.add(format);
      planes.add(plane(random, format, format.samplesIn(new Region(0, 0, width, height))));
    }
    StringBuilder description = new StringBuilder(width + "x" + height + " " + formats);
    boolean deep = !wide && formats.stream().anyMatch(format -> format.depth() > 26);
    EncodeOptions options = geometry(random, subsampled, deep, description);
    options =
        packets(random, options.withHighThroughput(highThroughput), highThroughput, description);
    return new RandomCase(
        Encoded.sourceOf(width, height, formats, planes), planes, options, description.toString());
  }

  /** Returns what a file with no coded data decodes to: every sample in the middle of its range. */
  List<Plane> blankPlanes() {
    List<Plane> blank = new ArrayList<>();
    for (Plane plane : planes) {
      int[] samples = new int[plane.samples().length];
      Arrays.fill(samples, plane.signed() ? 0 : 1 << (plane.depth() - 1));
      blank.add(new Plane(plane.width(), plane.height(), plane.depth(), plane.signed(), samples));
    }
    return blank;
  }

  private static int side(SplittableRandom random) {
    return random.nextInt(1, List.of(3, 20, 90, 200).get(random.nextInt(4)));
  }

  /** Noise of any amplitude, the extremes alone, sparse spikes, or a slope. */
  private static Plane plane(SplittableRandom random, ComponentFormat format, Region area) {
    int kind = random.nextInt(4);
    long range = 1L << format.depth();
    long amplitude = Math.max(2, range >> random.nextInt(format.depth()));
    int[] samples = new int[(int) area.size()];
    for (int i = 0; i < samples.length; i++) {
      long fromZero =
          switch (kind) {
            case 0 -> (range - amplitude) / 2 + random.nextLong(amplitude);
            case 1 -> random.nextBoolean() ? 0 : range - 1;
            case 2 -> random.nextInt(50) == 0 ? random.nextLong(range) : range / 2;
            default ->
                (3L * (i % area.width()) + 2L * (i / area.width()) + random.nextInt(2)) % range;
          };
      samples[i] = (int) (format.minValue() + fromZero);
    }
    return new Plane(area.width(), area.height(), format.depth(), format.signed(), samples);
  }

  private static EncodeOptions geometry(
      SplittableRandom random, boolean subsampled, boolean deep, StringBuilder description) {
    // The tiny images often miss a target of size, which is a warning.
    EncodeOptions options =
        EncodeOptions.lossless()
            .withBareCodestream(random.nextBoolean())
            .withWarningListener(warning -> {});
    int tileWidth = random.nextBoolean() ? 0 : random.nextInt(9, 70);
    int tileHeight = random.nextBoolean() ? 0 : random.nextInt(9, 70);
    int offset = subsampled ? 6 * random.nextInt(2) : random.nextInt(9);
    int tileOffset = random.nextInt(offset + 1);
    options = options.withTiles(tileWidth, tileHeight).withOffsets(offset, offset, tileOffset, 0);
    int levels = deep ? -1 : random.nextInt(-1, 7);
    options = levels < 0 ? options : options.withLevels(levels);
    int blockX = random.nextInt(2, 11);
    int blockY = random.nextInt(2, 13 - blockX);
    int precinct = 1 << random.nextInt(3, 9);
    description.append(
        String.format(
            " tiles %dx%d at %d,%d levels %d blocks %d,%d precincts %d",
            tileWidth, tileHeight, offset, tileOffset, levels, blockX, blockY, precinct));
    options =
        options
            .withBlockSize(1 << blockX, 1 << blockY)
            .withComponentTransform(random.nextBoolean());
    return random.nextBoolean()
        ? options
        : options.withPrecincts(new Coord(precinct, 32), new Coord(16, precinct));
  }

  private static EncodeOptions packets(
      SplittableRandom random,
      EncodeOptions options,
      boolean highThroughput,
      StringBuilder description) {
    BlockMode[] modes =
        Arrays.stream(BlockMode.values())
            .filter(mode -> random.nextInt(3) == 0 && (!highThroughput || mode == BlockMode.CAUSAL))
            .toArray(BlockMode[]::new);
    OptionalMarker[] markers =
        Arrays.stream(OptionalMarker.values())
            .filter(marker -> random.nextBoolean())
            .toArray(OptionalMarker[]::new);
    Progression progression = Progression.values()[random.nextInt(5)];
    TilePartDivision division = TilePartDivision.values()[random.nextInt(4)];
    List<Target> targets = new ArrayList<>();
    for (int ratio = highThroughput ? 0 : 3 * random.nextInt(4); ratio > 1; ratio -= 2) {
      targets.add(new Target.Ratio(ratio));
    }
    targets.add(Target.LOSSLESS);
    description.append(
        " " + List.of(modes) + List.of(markers) + progression + " " + division + targets);
    return options
        .withBlockModes(modes)
        .withMarkers(markers)
        .withProgression(progression)
        .withTileParts(division)
        .withTargets(targets.toArray(Target[]::new));
  }
}
