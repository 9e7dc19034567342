package org.jj2k.testimages;

import static org.jj2k.testimages.Boxes.box;
import static org.jj2k.testimages.Boxes.colour;
import static org.jj2k.testimages.Bytes.concat;
import static org.jj2k.testimages.Picture.Component.signed;
import static org.jj2k.testimages.Picture.Component.unsigned;
import static org.jj2k.testimages.Picture.grey;
import static org.jj2k.testimages.Picture.rgb;
import static org.jj2k.testimages.Recipe.made;

import java.util.stream.Stream;

/** HTJ2K files (T.814) from {@code ojph_compress}. Their names start with {@code ht-}. */
final class HighThroughputRecipes {
  private static final Picture GREY = grey(67, 53);
  private static final Picture RGB = rgb(61, 47);
  private static final String LOSSLESS = "-reversible true -num_decomps ";

  private HighThroughputRecipes() {}

  static Stream<Recipe> all() {
    return Stream.of(
        ojph("ht-grey-53.j2c", GREY, LOSSLESS + 5).alsoReduced(1),
        ojph("ht-grey-97.j2c", GREY, "-num_decomps 3 -qstep 0.01").irreversible(),
        ojph("ht-rgb-53.jph", RGB, LOSSLESS + 3).then(HighThroughputRecipes::inJph),
        ojph("ht-rgb-97.jph", RGB, "-num_decomps 3 -qstep 0.02")
            .then(HighThroughputRecipes::inJph)
            .irreversible()
            .alsoReduced(1),
        ojph("ht-blocks-4x4.j2c", GREY, LOSSLESS + "2 -block_size {4,4}"),
        ojph("ht-blocks-64x64.j2c", grey(150, 141), LOSSLESS + 1),
        ojph("ht-blocks-1024x4.j2c", grey(2060, 10), LOSSLESS + "1 -block_size {1024,4}"),
        ojph("ht-blocks-4x1024.j2c", grey(10, 2060), LOSSLESS + "1 -block_size {4,1024}"),
        ojph(
            "ht-tiles-offsets.j2c",
            RGB.at(13, 9),
            LOSSLESS
                + "2 -tile_size {23,17} -tile_offset {4,1}"
                + " -precincts {8,8},{16,16} -prog_order PCRL"),
        ojph("ht-depth-u16.j2c", Picture.of(41, 33, unsigned(16)), LOSSLESS + 3),
        ojph("ht-depth-s12.j2c", Picture.of(41, 33, signed(12)), LOSSLESS + 3));
  }

  private static Recipe ojph(String file, Picture picture, String flags) {
    return made(file, picture, source -> Encoders.openJph(source, flags));
  }

  private static byte[] inJph(byte[] codestream) {
    return concat(
        Boxes.start("jph ", "jph "),
        Boxes.header(RGB, colour(Boxes.SRGB)),
        box("jp2c", codestream));
  }
}
