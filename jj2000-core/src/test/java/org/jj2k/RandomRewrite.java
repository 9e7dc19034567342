package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import org.jj2k.coding.OptionalMarker;
import org.jj2k.coding.Progression;
import org.jj2k.coding.TilePartDivision;
import org.jj2k.image.Coord;
import org.jj2k.testimages.TestImage;

/**
 * A file rewritten with random options.
 *
 * @param recipe the seed and the options in words
 */
record RandomRewrite(byte[] result, int reduce, int layers, String recipe) {
  /** The system property that chooses other options. */
  static final long SEED = Long.getLong("jj2k.rewrite.seed", 17);

  /** Draws options until they fit the file. Only precincts and a reduction may fail to. */
  static RandomRewrite of(byte[] file, String name, int round) throws IOException {
    Random random =
        new Random(new SplittableRandom(SEED * 31 + name.hashCode() + round).nextLong());
    for (int attempt = 0; ; attempt++) {
      try {
        return attempt(file, random);
      } catch (IllegalArgumentException unfit) {
        assertThat(unfit)
            .hasMessageFindingMatch(
                "would change the code-blocks|differ in size|is too great|leaves no pixel");
        assertThat(attempt).as("options that do not fit").isLessThan(50);
      }
    }
  }

  /** Returns the options that decode of the original what was kept. */
  DecodeOptions kept() {
    return Decoded.STRICT.withReduce(reduce).withLayers(layers);
  }

  private static RandomRewrite attempt(byte[] file, Random random) throws IOException {
    Jpeg2000Image image = Jpeg2000.open(file);
    StringJoiner recipe = new StringJoiner(", ").add("seed " + SEED);
    RewriteOptions options = RewriteOptions.defaults();
    if (random.nextInt(4) == 0) {
      options = RewriteOptions.forAccess();
      recipe.add("access");
    }
    if (random.nextBoolean()) {
      Progression order = Progression.values()[random.nextInt(Progression.values().length)];
      options = options.withProgression(order);
      recipe.add(order.name());
    }
    if (random.nextBoolean()) {
      TilePartDivision division =
          TilePartDivision.values()[random.nextInt(TilePartDivision.values().length)];
      options = options.withTileParts(division);
      recipe.add("tile-parts by " + division);
    }
    for (OptionalMarker marker : OptionalMarker.values()) {
      if (random.nextBoolean()) {
        boolean wanted = random.nextBoolean();
        options = wanted ? options.withMarkers(marker) : options.withoutMarkers(marker);
        recipe.add((wanted ? "" : "no ") + marker);
      }
    }
    if (random.nextInt(3) == 0) {
      Coord size = new Coord(16 << random.nextInt(7), 16 << random.nextInt(7));
      options = options.withPrecincts(size);
      recipe.add("precincts " + size.x + "x" + size.y);
    }
    if (random.nextInt(4) == 0) {
      options = options.withoutComments().withComment("rewritten");
      recipe.add("comment");
    }

    boolean boxesMayChange = image.codestreamCount() == 1;
    if (boxesMayChange && image.fileFormat().isJP2() && random.nextInt(3) == 0) {
      options = options.withMetadata(metadata -> metadata.withXml("<note/>"));
      recipe.add("XML");
    } else if (!image.fileFormat().isJP2() && random.nextInt(3) == 0) {
      options = options.withBareCodestream(false);
      recipe.add("wrapped");
    }
    int reduce =
        boxesMayChange && random.nextInt(3) == 0
            ? random.nextInt(Math.min(3, image.levels()) + 1)
            : 0;
    int layers = random.nextInt(3) == 0 ? 1 + random.nextInt(image.layers()) : TestImage.ALL_LAYERS;
    options = layers == TestImage.ALL_LAYERS ? options : options.withLayers(layers);
    recipe.add("reduce " + reduce).add("layers " + layers);

    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Jpeg2000.rewrite(image, options.withReduce(reduce).withWarningListener(warning -> {}), out);
    return new RandomRewrite(out.toByteArray(), reduce, layers, recipe.toString());
  }
}
