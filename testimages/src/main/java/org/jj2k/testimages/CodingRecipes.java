package org.jj2k.testimages;

import static org.jj2k.testimages.Picture.Component.signed;
import static org.jj2k.testimages.Picture.Component.unsigned;
import static org.jj2k.testimages.Picture.grey;
import static org.jj2k.testimages.Picture.rgb;
import static org.jj2k.testimages.Recipe.grok;
import static org.jj2k.testimages.Recipe.opj;

import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/** Sample formats and coding options, as {@code opj_compress} writes them. */
final class CodingRecipes {
  private static final Picture GREY = grey(67, 53);
  private static final Picture RGB = rgb(63, 47);

  /** Deep enough for many raw passes under the bypass style. */
  private static final Picture DEEP = Picture.of(53, 43, unsigned(12));

  private CodingRecipes() {}

  static Stream<Recipe> all() {
    return Stream.of(transforms(), formats(), blocks(), packets()).flatMap(Function.identity());
  }

  private static Stream<Recipe> transforms() {
    return Stream.of(
        opj("grey-53.j2k", GREY, "").alsoReduced(1).alsoReduced(5),
        opj("grey-97.j2k", GREY, "-I").alsoReduced(2),
        opj("rgb-53.j2k", RGB, "-mct 1").alsoReduced(1),
        opj("rgb-97.j2k", RGB, "-I -mct 1 -r 6").alsoReduced(1),
        opj("rgb-53-no-rct.j2k", RGB, "-mct 0"),
        opj("rgb-97-no-ict.j2k", RGB, "-I -mct 0 -r 6"),
        opj("rgb-53-truncated.j2k", RGB, "-mct 1 -r 10").inexact(),
        opj("levels-0-53.j2k", GREY, "-n 1"),
        opj("levels-0-97.j2k", GREY, "-n 1 -I"),
        opj("levels-1.j2k", GREY, "-n 2"),
        opj("levels-10-53.j2k", GREY, "-n 11 -t 1024,1024").alsoReduced(10),
        opj("levels-8-97.j2k", GREY, "-n 9 -t 256,256 -I -r 4"),
        opj("levels-20.j2k", GREY, "-n 21 -t 1048576,1048576"),
        opj("guard-bits-1.j2k", GREY, "-GuardBits 1"),
        opj("guard-bits-7.j2k", GREY, "-GuardBits 7"),
        opj("roi-component-53.j2k", RGB, "-mct 1 -ROI c=0,U=9"),
        opj("roi-component-97.j2k", RGB, "-I -mct 1 -ROI c=1,U=7 -r 6"));
  }

  private static Stream<Recipe> formats() {
    Stream<Recipe> unsignedDepths =
        Stream.of(1, 2, 4, 7, 9, 12, 15, 16, 17, 20, 24)
            .map(n -> opj("depth-u" + n + ".j2k", Picture.of(42, 33, unsigned(n)), "-n 4"));
    Stream<Recipe> signedDepths =
        Stream.of(1, 4, 8, 12, 16, 24)
            .map(n -> opj("depth-s" + n + ".j2k", Picture.of(42, 33, signed(n)), "-n 4"));
    Stream<Recipe> others =
        Stream.of(
            opj("depth-u25-levels-0.j2k", Picture.of(42, 33, unsigned(25)), "-n 1"),
            opj("depth-u4-97.j2k", Picture.of(42, 33, unsigned(4)), "-n 4 -I"),
            opj("depth-u12-97.j2k", DEEP, "-n 4 -I -r 4"),
            opj("depth-s16-97.j2k", Picture.of(42, 33, signed(16)), "-n 4 -I -r 4"),
            opj("rgb-u4.j2k", Picture.of(42, 33, 3, unsigned(4)), "-n 4 -mct 1"),
            opj("rgb-u16.j2k", Picture.of(42, 33, 3, unsigned(16)), "-n 4 -mct 1"),
            opj("rgb-u16-97.j2k", Picture.of(42, 33, 3, unsigned(16)), "-n 4 -mct 1 -I -r 6"),
            opj("rgb-s12.j2k", Picture.of(42, 33, 3, signed(12)), "-n 4 -mct 1"),
            opj("components-2.j2k", Picture.of(42, 33, 2, unsigned(8)), "-n 4"),
            opj("components-4.j2k", Picture.of(42, 33, 4, unsigned(8)), "-n 4 -mct 1"),
            opj("components-5-97.j2k", Picture.of(42, 33, 5, unsigned(8)), "-n 4 -mct 1 -I -r 4"),
            opj(
                "components-257.j2k",
                Picture.of(6, 5, 257, unsigned(8)),
                "-n 2 -mct 1 -ROI c=256,U=5 -POC T1=0,0,1,2,128,RLCP/T1=0,128,1,2,257,CPRL"));
    return Stream.of(unsignedDepths, signedDepths, others).flatMap(Function.identity());
  }

  private static Stream<Recipe> blocks() {
    String layered = "-n 3 -b 16,16 -r 20,8,3,1 -M ";
    return Stream.of(
        opj("style-bypass.j2k", DEEP, layered + 1).alsoLayers(3),
        opj("style-reset.j2k", DEEP, layered + 2),
        opj("style-terminate-all.j2k", DEEP, layered + 4),
        opj("style-causal.j2k", DEEP, layered + 8),
        opj("style-predictable.j2k", DEEP, layered + 16),
        opj("style-segmentation.j2k", DEEP, layered + 32),
        opj("style-bypass-terminate-all.j2k", DEEP, layered + 5),
        opj("style-bypass-causal.j2k", DEEP, layered + 9),
        opj("style-all.j2k", DEEP, layered + 63).alsoLayers(2),
        opj("style-all-97.j2k", RGB, "-n 3 -I -mct 1 -r 20,8,3 -M 63"),
        opj("blocks-4x4.j2k", GREY, "-n 3 -b 4,4"),
        opj("blocks-8x32.j2k", GREY, "-n 3 -b 8,32"),
        opj("blocks-64x64.j2k", grey(150, 141), "-n 2 -b 64,64"),
        opj("blocks-128x32.j2k", grey(270, 70), "-n 2 -b 128,32"),
        opj("blocks-1024x4.j2k", grey(2060, 10), "-n 2 -b 1024,4"),
        opj("blocks-4x1024.j2k", grey(10, 2060), "-n 2 -b 4,1024"));
  }

  private static Stream<Recipe> packets() {
    String rich = "-n 3 -mct 1 -t 40,32 -T 1,2 -c [16,16],[16,8],[4,8] -b 8,8 -r 12,4,1 -p ";
    Stream<Recipe> progressions =
        Stream.of("lrcp", "rlcp", "rpcl", "pcrl", "cprl")
            .map(
                order ->
                    opj(
                            "order-" + order + ".j2k",
                            RGB.at(5, 3),
                            rich + order.toUpperCase(Locale.ROOT))
                        .also(1, 2));
    String tiled = "-n 3 -mct 1 -t 32,32 -r 8,3,1 ";
    return Stream.concat(
        progressions,
        Stream.of(
            opj("layers-53.j2k", RGB, "-mct 1 -r 40,20,10,5,1").alsoLayers(1).alsoLayers(3),
            opj("layers-97.j2k", RGB, "-I -mct 1 -r 40,15,5").alsoLayers(1).also(1, 2),
            opj(
                "layers-20.j2k",
                GREY,
                "-n 3 -b 8,8 -q 12,14,16,18,20,22,24,26,28,30,32,34,36,38,40,42,44,46,48,0"),
            opj("precincts.j2k", grey(131, 97), "-n 4 -c [64,32],[32,32],[8,16],[4,4] -b 16,16"),
            grok("precincts-2x2.j2k", grey(23, 19).at(3, 1), "-n 3 -c [2,2],[2,2],[1,1] -p RPCL"),
            opj("poc-resolutions.j2k", RGB, "-n 4 -mct 1 " + RewriteRecipes.BY_RESOLUTION)
                .alsoReduced(1),
            opj(
                "poc-precincts-layers.j2k",
                RGB,
                "-n 3 -mct 1 -r 20,5,1 -c [16,16] -POC T1=0,0,3,1,3,LRCP/T1=1,0,3,3,3,RPCL"),
            opj("sop.j2k", RGB, tiled + "-SOP"),
            opj("eph.j2k", RGB, tiled + "-EPH"),
            opj("sop-eph.j2k", RGB, tiled + "-SOP -EPH -c [16,16]"),
            opj("tlm.j2k", RGB, tiled + "-TLM"),
            opj("plt.j2k", RGB, tiled + "-PLT"),
            opj("tlm-plt-tile-parts.j2k", RGB, tiled + "-TLM -PLT -SOP -EPH -p RPCL -TP R")
                .alsoReduced(1),
            opj("tile-parts-by-resolution.j2k", RGB, tiled + "-p RLCP -TP R"),
            opj("tile-parts-by-layer.j2k", RGB, tiled + "-TP L").alsoLayers(2),
            opj("tile-parts-by-component.j2k", RGB, tiled + "-p CPRL -TP C")));
  }
}
