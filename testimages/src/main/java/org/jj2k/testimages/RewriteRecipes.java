package org.jj2k.testimages;

import static org.jj2k.testimages.Picture.Component.signed;
import static org.jj2k.testimages.Picture.Component.unsigned;
import static org.jj2k.testimages.Picture.grey;
import static org.jj2k.testimages.Picture.rgb;
import static org.jj2k.testimages.Recipe.made;
import static org.jj2k.testimages.Recipe.opj;

import java.util.function.Function;
import java.util.stream.Stream;

/** Codestreams that {@code opj_compress} cannot write, made by rewriting what it can. */
final class RewriteRecipes {
  static final String BY_RESOLUTION = "-POC T1=0,0,1,2,3,CPRL/T1=2,0,1,4,1,RLCP/T1=2,1,1,4,3,PCRL";

  private static final Picture GREY = grey(59, 45);
  private static final Picture RGB = rgb(47, 39);
  private static final String PARTS = "-n 3 -t 32,32 -p RLCP -TP R";

  private RewriteRecipes() {}

  static Stream<Recipe> all() {
    return Stream.of(packets(), headers(), splices(), tileParts()).flatMap(Function.identity());
  }

  private static Stream<Recipe> packets() {
    String marked = PARTS + " -mct 1 -r 8,3,1 -b 8,8 -SOP -EPH";
    return Stream.of(
        opj("ppm.j2k", RGB, marked)
            .rewrite(stream -> PacketRewrites.packInMainHeader(stream, false))
            .also(1, 2),
        opj("ppm-sop-eph.j2k", RGB, marked)
            .rewrite(stream -> PacketRewrites.packInMainHeader(stream, true)),
        opj("ppt.j2k", RGB, marked)
            .rewrite(stream -> PacketRewrites.packInTileHeaders(stream, false))
            .also(1, 2),
        opj("ppt-sop-eph.j2k", RGB, marked)
            .rewrite(stream -> PacketRewrites.packInTileHeaders(stream, true)),
        opj("sop-on-some-packets.j2k", RGB, marked).rewrite(PacketRewrites::omitSomeStartMarkers),
        opj("poc-overlapping-layers.j2k", RGB, "-n 3 -mct 1 -r 20,5,1 -c [16,16] -p RPCL -SOP -EPH")
            .rewrite(PacketRewrites::sendFirstLayerAhead)
            .alsoLayers(2),
        opj("plm.j2k", RGB, PARTS + " -PLT").rewrite(PacketRewrites::lengthsInMainHeader));
  }

  private static Stream<Recipe> headers() {
    Picture sevenBits = Picture.of(59, 45, unsigned(7));
    return Stream.of(
        opj("poc-main-header.j2k", RGB, "-n 4 " + BY_RESOLUTION)
            .rewrite(HeaderRewrites::progressionInMainHeader),
        opj("poc-per-tile-part.j2k", RGB, "-n 4 " + BY_RESOLUTION)
            .rewrite(HeaderRewrites::progressionPerTilePart),
        opj("quantisation-derived.j2k", GREY, "-n 4 -I -r 5")
            .rewrite(HeaderRewrites::deriveStepSizes),
        opj("header-order-com-crg.j2k", GREY, PARTS).rewrite(HeaderRewrites::shuffleAndAnnotate),
        opj("marker-without-length.j2k", GREY, PARTS)
            .rewrite(HeaderRewrites::addMarkerWithoutLength),
        made("roi-max-shift.j2k", sevenBits, picture -> Splices.maxShift(picture, "-b 16,16")),
        made("roi-tile-header.j2k", sevenBits, picture -> Splices.maxShift(picture, "-t 32,32"))
            .rewrite(HeaderRewrites::regionInTileHeaders),
        // The tool keeps 24 bits through the wavelet, so these use the middle of their range.
        opj("depth-u31-narrow.j2k", Picture.of(42, 33, unsigned(31).narrowedTo(24)), "-n 4"),
        opj("depth-s31-narrow.j2k", Picture.of(42, 33, signed(31).narrowedTo(24)), "-n 4"));
  }

  private static Stream<Recipe> splices() {
    Picture mixed = Picture.of(42, 33, unsigned(8), signed(12), unsigned(1), unsigned(20));
    Picture uneven =
        Picture.of(
            59,
            43,
            unsigned(8).subsampled(2, 3),
            unsigned(8).subsampled(3, 2),
            unsigned(8).subsampled(5, 1),
            unsigned(8));
    return Stream.of(
        made(
                "coc-qcc.j2k",
                RGB,
                picture ->
                    Splices.components(
                        picture, "-n 4", "-n 2 -b 8,16 -M 5 -GuardBits 3", "-n 5 -c [16,16] -M 40"))
            .alsoReduced(1),
        made(
                "coc-mixed-wavelets.j2k",
                RGB,
                picture -> Splices.components(picture, "-n 4", "-n 3 -I", "-n 1"))
            .irreversible(),
        made(
            "coc-qcc-258-components.j2k",
            Picture.of(5, 4, 258, unsigned(8)),
            picture -> Splices.components(picture, "-n 2", "-n 1", "-n 3 -M 2")),
        made("depth-mixed.j2k", mixed, picture -> Splices.components(picture, "-n 3")),
        made(
            "subsampled-uneven.j2k",
            uneven.at(7, 4),
            picture -> Splices.components(picture, "-n 3 -c [8,8]")),
        made(
            "subsampled-420-odd.j2k",
            GeometryRecipes.chroma(61, 45, 2, 2).at(1, 0),
            picture -> Splices.components(picture, "-n 3")),
        made(
                "tile-overrides.j2k",
                rgb(70, 50),
                picture ->
                    Splices.tiles(
                        picture,
                        "-t 32,32",
                        "-n 4 -mct 1",
                        "-n 2 -mct 0 -p CPRL -r 6,1 -SOP",
                        "-n 3 -mct 1 -b 8,8 -M 63 -EPH",
                        "-n 5 -mct 1 -c [16,16] -p RPCL -GuardBits 4"))
            .alsoReduced(1),
        made(
                "tile-overrides-mixed-wavelets.j2k",
                RGB,
                picture -> Splices.tiles(picture, "-t 24,24 -mct 1", "-n 3", "-n 4 -I"))
            .irreversible(),
        made(
            "tile-overrides-precedence.j2k",
            GREY,
            picture -> Splices.precedence(picture, "-t 32,32")));
  }

  private static Stream<Recipe> tileParts() {
    byte[] comment = Segment.comment("Misplaced").toBytes();
    return Stream.of(
        parts("tile-parts-interleaved").rewrite(TilePartRewrites::interleave).alsoReduced(1),
        parts("tile-parts-empty").rewrite(TilePartRewrites::addEmptyParts),
        parts("tnsot-zero").rewrite(TilePartRewrites.announce(count -> 0)),
        parts("psot-zero").then(TilePartRewrites::zeroLastLength),
        parts("sloppy-tnsot-too-small").rewrite(TilePartRewrites.announce(count -> count - 1)),
        parts("sloppy-tnsot-too-large").rewrite(TilePartRewrites.announce(count -> count + 2)),
        parts("sloppy-no-eoc").then(TilePartRewrites::dropEnd).judgedByGrok(),
        parts("sloppy-padding-after-eoc").then(TilePartRewrites.afterEnd(new byte[13])),
        parts("sloppy-padding-before-eoc")
            .then(TilePartRewrites.beforeEnd(new byte[3]))
            .judgedByGrok(),
        parts("sloppy-com-after-eoc").then(TilePartRewrites.afterEnd(comment)),
        parts("sloppy-com-before-eoc").then(TilePartRewrites.beforeEnd(comment)).judgedByGrok(),
        parts("sloppy-psot-zero-padding")
            .then(TilePartRewrites::zeroLastLength)
            .then(TilePartRewrites.afterEnd(new byte[5])),
        parts("sloppy-psot-zero-no-eoc")
            .then(TilePartRewrites::zeroLastLength)
            .then(TilePartRewrites::dropEnd)
            .judgedByGrok());
  }

  private static Recipe parts(String name) {
    return opj(name + ".j2k", GREY, PARTS);
  }
}
