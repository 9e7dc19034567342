package org.jj2k.testimages;

import static org.jj2k.testimages.Picture.Component.signed;
import static org.jj2k.testimages.Picture.Component.unsigned;
import static org.jj2k.testimages.TestImage.Source.PEER_EXACT;
import static org.jj2k.testimages.TestImage.Source.PEER_NEAR;
import static org.jj2k.testimages.TestImage.Source.PICTURE;

import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The images and the cache folder that a release wrote from generated pictures, and that every
 * later build must open. {@link ReleaseRecorder} has a release write them.
 *
 * @param release the commit of the release
 */
public record ReleasedFiles(String release) {
  /** The commit of the last release, which is also the baseline of the benchmarks. */
  public static final String RELEASE = "7b5044e";

  /** The comment of {@code comment.j2k}, which Latin-1 cannot hold. */
  public static final String COMMENT = "εικόνα-画像";

  /** The identifier of the UUID box of {@code metadata.jp2}. */
  public static final String UUID = "6a6a326b-7465-4573-8074-696d61676573";

  private static final List<String> RELEASES = List.of("98d7788", RELEASE);

  /** A file, and the command that writes it from its picture, unless it names an input. */
  record Written(TestImage image, String command) {}

  /**
   * A file whose bytes are in the cache folder. An entry's key holds the address, so that must be
   * the same in every run: it has no port, and a {@link LoopbackServer} answers for it as a proxy.
   *
   * @param cache the cache folder; use a copy, since opening a cache changes it
   * @param headers the names and values by which the server states the file's version
   */
  public record Remote(URI address, TestImage image, Path cache, List<String> headers) {
    /** A cache entry covers 256 KiB, and this much padding lets the codestream lie in two. */
    private static final int PADDING = 255 << 10;

    /** Starts a server for the file. */
    public LoopbackServer serve() throws IOException {
      var server = new LoopbackServer(bytes());
      server.always(server.ranges(bytes(), headers.toArray(String[]::new)));
      return server;
    }

    /** Returns the file as it is served: with a {@code free} box after the file type box. */
    private byte[] bytes() {
      byte[] file = image.bytes();
      int signatureBox = 12;
      int cut = signatureBox + ByteBuffer.wrap(file).getInt(signatureBox);
      return Bytes.concat(
          Arrays.copyOf(file, cut),
          Boxes.box("free", new byte[PADDING]),
          Arrays.copyOfRange(file, cut, file.length));
    }
  }

  /** Returns the files of every release, oldest first. */
  public static List<ReleasedFiles> all() {
    return RELEASES.stream().map(ReleasedFiles::new).toList();
  }

  /** Returns the images. Their expected samples are the pictures', or OpenJPEG's if lossy. */
  public static List<TestImage> images() {
    return all().stream().flatMap(files -> files.written().stream()).map(Written::image).toList();
  }

  /** Returns the image with this file name from each release that wrote one. */
  public static List<TestImage> named(String file) {
    List<TestImage> found = images().stream().filter(image -> image.path().endsWith(file)).toList();
    if (found.isEmpty()) {
      throw new IllegalArgumentException("no release wrote " + file);
    }
    return found;
  }

  /** Returns the files that the cache folders hold. */
  public static List<Remote> remotes() {
    return all().stream().flatMap(files -> files.cached().stream()).toList();
  }

  /** Returns the folder of what the release wrote. */
  public Path folder() {
    return TestImages.root().resolve("testimages/released/" + release);
  }

  /** Returns the folders that a command line may name, by the prefix that stands for each. */
  public static Map<String, Path> inputFolders() {
    return Map.of("files/", TestImages.filesFolder(), "inputs/", input(""));
  }

  /** Returns a file that commands take besides a picture, such as {@code rgb.icc}. */
  public static Path input(String name) {
    return TestImages.root().resolve("testimages/released/inputs").resolve(name);
  }

  List<Remote> cached() {
    String date = "Wed, 01 Jan 2025 00:00:00 GMT";
    List<Remote> remotes = new ArrayList<>();
    remotes.add(remote("a.jp2", "rgb.jp2", "ETag", "W/\"1\""));
    remotes.add(remote("b.jph", "rgb.jph", "Last-Modified", date));
    if (isAtLeast("7b5044e")) {
      remotes.add(remote("c.jp2", "rgb.jp2", "ETag", "W/\"1\"", "Last-Modified", date));
    }
    return remotes;
  }

  List<Written> written() {
    List<Written> files = new ArrayList<>(ofEveryRelease());
    if (isAtLeast("7b5044e")) {
      files.addAll(ofTheSecondRelease());
    }
    return files;
  }

  private boolean isAtLeast(String other) {
    return RELEASES.indexOf(release) >= RELEASES.indexOf(other);
  }

  private List<Written> ofEveryRelease() {
    Picture grey = Picture.grey(45, 37);
    Picture rgb = Picture.rgb(45, 37);
    Picture four = Picture.of(24, 20, 4, unsigned(8));
    Picture.Component chroma = unsigned(8).subsampled(2, 2);
    return List.of(
        file("grey.j2k", grey, PICTURE, "encode"),
        file("rgb.jp2", rgb, PICTURE, "encode"),
        file("bilevel.jp2", Picture.of(45, 37, unsigned(1)), PICTURE, "encode --levels 0"),
        file("signed-12.j2k", Picture.of(24, 20, signed(12)), PICTURE, "encode"),
        file("rgb-16.jp2", Picture.of(24, 20, 3, unsigned(16)), PICTURE, "encode --no-mct"),
        file("archive.jp2", rgb, PICTURE, "encode --preset archive"),
        file("access.jp2", Picture.rgb(128, 96), PEER_NEAR, "encode --preset access"),
        file("layers.jp2", rgb, PICTURE, "encode --ratio 8,4,1 --tile-parts layer"),
        file("lossy-97.jp2", rgb, PEER_NEAR, "encode --psnr 30,38 --progression RLCP"),
        file("lossy-53.j2k", grey, PEER_EXACT, "encode --bpp 2 --reversible"),
        file(
            "tiles.j2k",
            rgb.at(5, 3),
            PICTURE,
            "encode --offset 5,3 --tile 24x20 --tile-offset 1,2 --levels 2 --block 8x8 --precincts"
                + " 16x16 --progression PCRL --markers SOP,EPH,TLM,PLT"),
        file(
            "block-modes.j2k",
            grey,
            PICTURE,
            "encode --block-modes bypass,reset,terminate,causal,predictable,segmentation"),
        file(
            "sycc-420.jp2",
            Picture.of(44, 36, unsigned(8), chroma, chroma),
            PICTURE,
            "encode --color-space sycc --progression CPRL --tile-parts component"),
        file("cmyk.jpf", four, PICTURE, "encode --color-space cmyk"),
        file(
            "metadata.jp2",
            four,
            PICTURE,
            "encode --icc inputs/rgb.icc --alpha --dpi 254 --comment remark --xml inputs/note.xml"
                + " --uuid "
                + UUID
                + "=inputs/24-bytes.raw"),
        file("rgb.jph", rgb, PICTURE, "encode"),
        file("lossy.jph", rgb, PEER_NEAR, "encode --quality 70"),
        file(
            "tiles-16.jhc",
            Picture.of(45, 37, unsigned(16)),
            PICTURE,
            "encode --tile 32x32 --levels 2 --progression RPCL --markers TLM,PLT"),
        file("transcoded.jph", rgb, PEER_NEAR, "transcode lossy-97.jp2"));
  }

  private List<Written> ofTheSecondRelease() {
    Picture grey = Picture.grey(45, 37);
    Picture rgb = Picture.rgb(45, 37);
    Picture half = Picture.rgb(23, 19);
    return List.of(
        file("comment.j2k", grey, PICTURE, "encode --comment " + COMMENT),
        file("sized.jph", rgb, PEER_NEAR, "encode --size 1500"),
        file("sized-layers.jp2", rgb, PEER_NEAR, "encode --size 2K --layers 3"),
        file("tagged.jp2", rgb, PICTURE, "encode inputs/tagged.tif"),
        file(
            "cielab.jpx",
            TestImages.named("jpx-cielab").picture(),
            PICTURE,
            "encode files/jpx-cielab.jpf"),
        file(
            "palette.jp2",
            TestImages.named("jp2-palette").picture(),
            PICTURE,
            "encode files/jp2-palette.jp2"),
        file("part1.jp2", rgb, PICTURE, "transcode rgb.jph --part1"),
        file("part1-lossy.j2k", rgb, PEER_NEAR, "transcode lossy.jph --part1"),
        file("rewritten-access.jp2", rgb, PICTURE, "rewrite layers.jp2 --preset access"),
        file("rewritten-cut.jp2", half, PEER_EXACT, "rewrite layers.jp2 --reduce 1 --layers 2"),
        file("rewritten-tagged.jp2", half, PEER_EXACT, "rewrite tagged.jp2 --reduce 1"),
        file("rewritten-xmp.jp2", grey, PICTURE, "rewrite grey.j2k --xmp inputs/packet.xmp"),
        file(
            "rewritten.jph",
            rgb,
            PICTURE,
            "rewrite rgb.jph --progression CPRL --tile-parts component --markers TLM,PLT"));
  }

  private Remote remote(String name, String file, String... headers) {
    TestImage image =
        named(file).stream()
            .filter(each -> each.path().startsWith(folder()))
            .findFirst()
            .orElseThrow();
    return new Remote(
        URI.create("http://localhost/" + name), image, folder().resolve("cache"), List.of(headers));
  }

  private Written file(String name, Picture picture, TestImage.Source source, String command) {
    return new Written(
        new TestImage(
            "released-" + release + "-" + name,
            folder().resolve(name),
            0,
            TestImage.ALL_LAYERS,
            name.endsWith(".jph") || name.endsWith(".jhc"),
            picture,
            source),
        command);
  }
}
