package org.jj2k.testimages;

import static org.jj2k.testimages.Picture.Component.signed;
import static org.jj2k.testimages.Picture.Component.unsigned;
import static org.jj2k.testimages.TestImage.Source.PEER_EXACT;
import static org.jj2k.testimages.TestImage.Source.PEER_NEAR;
import static org.jj2k.testimages.TestImage.Source.PICTURE;

import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The images and the cache folder that a release wrote from generated pictures, and that every
 * later build must open. {@link ReleaseRecorder} has a release write them.
 */
public final class ReleasedFiles {
  /** The commit of the release. */
  public static final String RELEASE = "98d7788";

  /** The identifier of the UUID box of {@code metadata.jp2}. */
  public static final String UUID = "6a6a326b-7465-4573-8074-696d61676573";

  /** A file, and the command that writes it from its picture or, for transcode, another file. */
  record Written(TestImage image, String command) {}

  /**
   * A file whose bytes are in the cache folder. An entry's key holds the address, so that must be
   * the same in every run: it has no port, and a {@link LoopbackServer} answers for it as a proxy.
   *
   * @param header the header, ETag or Last-Modified, by which the server names the file's version
   */
  public record Remote(URI address, String header, String version, TestImage image) {
    /** A cache entry covers 256 KiB, and this much padding lets the codestream lie in two. */
    private static final int PADDING = 255 << 10;

    /** Returns the file as it is served: with a {@code free} box after the file type box. */
    public byte[] bytes() {
      byte[] file = image.bytes();
      int signatureBox = 12;
      int cut = signatureBox + ByteBuffer.wrap(file).getInt(signatureBox);
      return Bytes.concat(
          Arrays.copyOf(file, cut),
          Boxes.box("free", new byte[PADDING]),
          Arrays.copyOfRange(file, cut, file.length));
    }
  }

  private ReleasedFiles() {}

  /** Returns the images. Their expected samples are the pictures', or OpenJPEG's if lossy. */
  public static List<TestImage> images() {
    return written().stream().map(Written::image).toList();
  }

  /** Returns the image with this file name. */
  public static TestImage named(String file) {
    return images().stream().filter(image -> image.path().endsWith(file)).findFirst().orElseThrow();
  }

  /** Returns the files that the cache folder holds. */
  public static List<Remote> remotes() {
    return List.of(
        new Remote(URI.create("http://localhost/a.jp2"), "ETag", "W/\"1\"", named("rgb.jp2")),
        new Remote(
            URI.create("http://localhost/b.jph"),
            "Last-Modified",
            "Wed, 01 Jan 2025 00:00:00 GMT",
            named("rgb.jph")));
  }

  /** Returns the cache folder. Use a copy, since opening a cache changes it. */
  public static Path cache() {
    return folder().resolve("cache");
  }

  /** Returns the folder of what the release wrote. */
  public static Path folder() {
    return TestImages.root().resolve("testimages/released/" + RELEASE);
  }

  /** Returns the folders that a command line may name, by the prefix that stands for each. */
  public static Map<String, Path> inputFolders() {
    return Map.of("files/", TestImages.filesFolder(), "inputs/", input(""));
  }

  /** Returns a file that commands take besides a picture: {@code rgb.icc} or {@code note.xml}. */
  public static Path input(String name) {
    return folder().resolveSibling("inputs").resolve(name);
  }

  static List<Written> written() {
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

  private static Written file(
      String name, Picture picture, TestImage.Source source, String command) {
    return new Written(
        new TestImage(
            "released-" + RELEASE + "-" + name,
            folder().resolve(name),
            0,
            TestImage.ALL_LAYERS,
            name.endsWith(".jph") || name.endsWith(".jhc"),
            picture,
            source),
        command);
  }
}
