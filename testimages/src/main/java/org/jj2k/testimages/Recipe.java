package org.jj2k.testimages;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** How one file is made from a picture, and in which ways tests decode it. */
record Recipe(
    String file,
    Picture picture,
    Function<Picture, byte[]> maker,
    TestImage.Source source,
    List<View> views,
    Peer judge) {
  /** One way to decode the file. */
  record View(int reduce, int layers) {
    static final View WHOLE = new View(0, TestImage.ALL_LAYERS);

    String suffix() {
      return (reduce == 0 ? "" : "-reduce" + reduce)
          + (layers == TestImage.ALL_LAYERS ? "" : "-layers" + layers);
    }
  }

  static List<Recipe> all() {
    return Stream.of(
            CodingRecipes.all(),
            GeometryRecipes.all(),
            RewriteRecipes.all(),
            BoxRecipes.all(),
            HighThroughputRecipes.all())
        .flatMap(Function.identity())
        .toList();
  }

  /** A lossless file, made by any means. */
  static Recipe made(String file, Picture picture, Function<Picture, Codestream> maker) {
    return new Recipe(
        file,
        picture,
        maker.andThen(Codestream::toBytes),
        TestImage.Source.PICTURE,
        List.of(View.WHOLE),
        Peer.OPJ_DECOMPRESS);
  }

  /** A file from {@code opj_compress}; lossless unless the flags choose the 9/7 wavelet. */
  static Recipe opj(String file, Picture picture, String flags) {
    return made(file, picture, source -> Encoders.openJpeg(source, flags)).codedWith(flags);
  }

  /** A file from {@code grk_compress}, for flags on which {@code opj_compress} fails. */
  static Recipe grok(String file, Picture picture, String flags) {
    return made(file, picture, source -> Encoders.grok(source, flags)).codedWith(flags);
  }

  Recipe irreversible() {
    return new Recipe(file, picture, maker, TestImage.Source.PEER_NEAR, views, judge);
  }

  /** The path is reversible, but the samples are not the picture's. */
  Recipe inexact() {
    return new Recipe(file, picture, maker, TestImage.Source.PEER_EXACT, views, judge);
  }

  /** For a file that {@code opj_decompress} cannot read. */
  Recipe judgedByGrok() {
    return new Recipe(file, picture, maker, source, views, Peer.GRK_DECOMPRESS);
  }

  Recipe rewrite(UnaryOperator<Codestream> change) {
    return then(bytes -> change.apply(Codestream.parse(bytes)).toBytes());
  }

  Recipe then(UnaryOperator<byte[]> change) {
    return new Recipe(file, picture, maker.andThen(change), source, views, judge);
  }

  /** Wraps the codestream as a JP2 file with these boxes after the image header. */
  Recipe inJp2(byte[]... headerBoxes) {
    return then(codestream -> Boxes.jp2(picture, codestream, headerBoxes));
  }

  Recipe alsoReduced(int reduce) {
    return also(reduce, TestImage.ALL_LAYERS);
  }

  Recipe alsoLayers(int layers) {
    return also(0, layers);
  }

  Recipe also(int reduce, int layers) {
    List<View> more = Stream.concat(views.stream(), Stream.of(new View(reduce, layers))).toList();
    return new Recipe(file, picture, maker, source, more, judge);
  }

  Path path() {
    return TestImages.filesFolder().resolve(file);
  }

  List<TestImage> cases() {
    return views.stream().map(this::caseOf).toList();
  }

  /** Returns the judge's samples for one of the cases. */
  List<Plane> decodeWithPeer(TestImage image) {
    return judge.decodeFile(image.bytes(), image.peerFlags());
  }

  private Recipe codedWith(String flags) {
    return List.of(flags.split(" ", -1)).contains("-I") ? irreversible() : this;
  }

  private TestImage caseOf(View view) {
    boolean partial = source == TestImage.Source.PICTURE && !view.equals(View.WHOLE);
    return new TestImage(
        file.substring(0, file.lastIndexOf('.')) + view.suffix(),
        path(),
        view.reduce(),
        view.layers(),
        file.startsWith("ht-"),
        picture,
        partial ? TestImage.Source.PEER_EXACT : source);
  }
}
