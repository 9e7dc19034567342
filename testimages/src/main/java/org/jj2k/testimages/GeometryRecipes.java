package org.jj2k.testimages;

import static org.jj2k.testimages.Picture.Component.unsigned;
import static org.jj2k.testimages.Picture.grey;
import static org.jj2k.testimages.Picture.rgb;
import static org.jj2k.testimages.Recipe.grok;
import static org.jj2k.testimages.Recipe.opj;

import java.util.function.Function;
import java.util.stream.Stream;

/** Sizes, offsets, tiles and subsampling, as {@code opj_compress} writes them. */
final class GeometryRecipes {
  /** The tool limits the levels by the nominal tile size, which may exceed the picture's. */
  private static final String ROOMY = "-n 4 -t 1024,1024";

  private static final Picture.Component BYTE = unsigned(8);

  private GeometryRecipes() {}

  static Stream<Recipe> all() {
    return Stream.of(sizes(), tiles(), subsampling()).flatMap(Function.identity());
  }

  private static Stream<Recipe> sizes() {
    return Stream.of(
            bothWavelets("size-1x1", grey(1, 1), ROOMY),
            bothWavelets("size-1x1-odd", grey(1, 1).at(1, 1), ROOMY),
            bothWavelets("size-2x3-odd", grey(2, 3).at(3, 1), ROOMY),
            bothWavelets("size-3x2", grey(3, 2), ROOMY),
            bothWavelets("row", grey(301, 1), ROOMY),
            bothWavelets("row-odd", grey(301, 1).at(2, 5), ROOMY),
            bothWavelets("column", grey(1, 301), ROOMY),
            bothWavelets("column-odd", grey(1, 301).at(5, 2), "-n 2 -t 1024,1024"),
            bothWavelets("offset-odd", grey(67, 53).at(37, 11), "-n 5").map(r -> r.alsoReduced(2)),
            bothWavelets("tall", grey(37, 701).at(0, 3), "-b 32,16").map(r -> r.alsoReduced(1)),
            Stream.of(
                opj("size-1x1-levels-0.j2k", rgb(1, 1), "-n 1"),
                opj("offset-large.j2k", grey(45, 37).at(1_000_003, 70_001), "-n 4"),
                opj("tall-rgb.j2k", rgb(33, 520), "-mct 1 -c [32,64] -p PCRL"),
                opj("large-rgb.j2k", rgb(400, 300), "-mct 1")))
        .flatMap(Function.identity());
  }

  private static Stream<Recipe> tiles() {
    return Stream.of(
            bothWavelets("tiles-odd", rgb(66, 47).at(13, 9), "-n 3 -mct 1 -t 23,17 -T 4,1")
                .map(recipe -> recipe.alsoReduced(1)),
            // The outer tiles are one sample wide or high, at odd coordinates.
            bothWavelets("tiles-slivers", grey(35, 35).at(15, 15), "-n 2 -t 16,16"),
            bothWavelets("tiles-vanishing", grey(31, 29).at(3, 5), "-n 3 -t 5,4 -T 2,3 -p RPCL")
                .map(recipe -> recipe.alsoReduced(2)),
            bothWavelets("tiles-3x3", grey(20, 17), "-n 2 -t 3,3"),
            Stream.of(
                opj("tiles-slivers-deep-53.j2k", grey(35, 35).at(15, 15), "-n 4 -t 16,16"),
                grok("tiles-slivers-deep-97.j2k", grey(35, 35).at(15, 15), "-n 4 -t 16,16 -I"),
                opj("tiles.j2k", rgb(100, 75), "-n 4 -mct 1 -t 32,32").alsoReduced(2),
                opj("tiles-1x1.j2k", grey(19, 15), "-n 1 -t 1,1"),
                opj("tiles-strips.j2k", grey(67, 53), "-n 3 -t 67,8"),
                opj("tiles-larger-than-image.j2k", grey(67, 53), "-t 1000000,1000000")))
        .flatMap(Function.identity());
  }

  private static Stream<Recipe> subsampling() {
    Picture byThree = Picture.of(60, 48, BYTE, BYTE.subsampled(3, 3), BYTE.subsampled(1, 3));
    String precincts = "-n 3 -mct 0 -t 37,29 -c [8,8],[8,8],[8,8] -r 4,1 -p ";
    return Stream.of(
        opj("subsampled-420.j2k", chroma(62, 46, 2, 2), "-n 4 -mct 0").alsoReduced(1),
        opj("subsampled-420-97.j2k", chroma(62, 46, 2, 2), "-n 4 -mct 0 -I -r 4"),
        opj("subsampled-422.j2k", chroma(62, 47, 2, 1), "-n 4 -mct 0"),
        opj("subsampled-420-tiles.j2k", chroma(62, 46, 2, 2).at(5, 3), precincts + "RPCL"),
        opj("subsampled-3-rpcl.j2k", byThree.at(7, 5), precincts + "RPCL"),
        opj("subsampled-3-pcrl.j2k", byThree.at(7, 5), precincts + "PCRL"),
        opj("subsampled-3-cprl.j2k", byThree.at(7, 5), precincts + "CPRL"),
        opj("subsampled-all-rct.j2k", Picture.of(64, 48, 3, BYTE.subsampled(4, 2)), "-n 3 -mct 1"),
        // Some tiles hold no sample of the second component.
        opj(
            "subsampled-empty-tiles.j2k",
            Picture.of(32, 24, BYTE, BYTE.subsampled(8, 8)),
            "-n 2 -t 5,6"));
  }

  /** Three 8-bit components, of which the last two are subsampled. */
  static Picture chroma(int width, int height, int x, int y) {
    return Picture.of(width, height, BYTE, BYTE.subsampled(x, y), BYTE.subsampled(x, y));
  }

  private static Stream<Recipe> bothWavelets(String name, Picture picture, String flags) {
    return Stream.of(
        opj(name + "-53.j2k", picture, flags), opj(name + "-97.j2k", picture, flags + " -I"));
  }
}
