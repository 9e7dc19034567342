package org.jj2k.examples.iiif;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.imageio.ImageIO;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each parameter, against the samples that OpenJPEG was given for a file of 40x30. */
class IiifServerTest {
  private static final List<Plane> RGB = TestImages.named("jp2-rgb").expected();
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
  private static final Logger LOG = Logger.getLogger("iiif");

  @TempDir static Path outside;
  private static IiifServer server;

  @BeforeAll
  static void start() throws IOException {
    Path folder = Files.createDirectories(outside.resolve("images/book")).getParent();
    byte[] rgb = TestImages.named("jp2-rgb").bytes();
    Files.createDirectory(outside.resolve("images2"));
    for (String name :
        List.of("a.jp2", "book/p 1+.jp2", "notes.txt", "../secret.jp2", "../images2/secret.jp2")) {
      Files.write(folder.resolve(name), rgb);
    }
    Files.write(folder.resolve("cut.jp2"), Arrays.copyOf(rgb, rgb.length - 200));
    for (String name : List.of("jp2-rgba", "jp2-palette", "jpx-cmyk", "jp2-rgb-u16")) {
      Files.write(folder.resolve(name + ".jp2"), TestImages.named(name).bytes());
    }
    Files.createSymbolicLink(folder.resolve("link.jp2"), outside.resolve("secret.jp2"));
    Files.createSymbolicLink(folder.resolve("up"), outside);
    LOG.setLevel(Level.OFF);
    server = new IiifServer(folder, 0);
  }

  @AfterAll
  static void stop() throws IOException {
    server.close();
  }

  private static HttpResponse<byte[]> send(String method, String path, String accepted)
      throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(server.address() + path.replace("^", "%5E")))
            .method(method, HttpRequest.BodyPublishers.noBody())
            .header("Accept", accepted)
            .build();
    return CLIENT.send(request, HttpResponse.BodyHandlers.ofByteArray());
  }

  private static HttpResponse<byte[]> get(String path) throws Exception {
    return send("GET", path, "*/*");
  }

  private static BufferedImage image(String path) throws Exception {
    HttpResponse<byte[]> answer = get(path);
    assertThat(answer.statusCode()).as(new String(answer.body(), UTF_8)).isEqualTo(200);
    assertThat(answer.headers().firstValue("Content-Type"))
        .contains(path.endsWith("png") ? "image/png" : "image/jpeg");
    assertThat(answer.body()[0]).isEqualTo((byte) (path.endsWith("png") ? 0x89 : 0xFF));
    return ImageIO.read(new ByteArrayInputStream(answer.body()));
  }

  private static int[] pixel(List<Plane> planes, int x, int y) {
    return planes.stream().mapToInt(plane -> plane.sample(x, y)).toArray();
  }

  private static int[] pixel(BufferedImage image, int x, int y) {
    return image.getRaster().getPixel(x, y, (int[]) null);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          full               |  0 |  0 | 40 | 30
          square             |  5 |  0 | 30 | 30
          3,4,20,9           |  3 |  4 | 20 |  9
          30,20,999,999      | 30 | 20 | 10 | 10
          pct:12.5,10,50,100 |  5 |  3 | 20 | 27
          """)
  void region(String region, int left, int top, int width, int height) throws Exception {
    BufferedImage image = image("a.jp2/" + region + "/max/0/default.png");
    assertThat(List.of(image.getWidth(), image.getHeight())).containsExactly(width, height);
    for (int i = 0; i < width * height; i++) {
      assertThat(pixel(image, i % width, i / width))
          .isEqualTo(pixel(RGB, left + i % width, top + i / width));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          full     | 12,       |   12 |   9
          full     | ,6        |    8 |   6
          full     | pct:30    |   12 |   9
          full     | 7,29      |    7 |  29
          full     | !20,6     |    8 |   6
          full     | !999,999  |   40 |  30
          full     | ^80,      |   80 |  60
          full     | ^,60      |   80 |  60
          full     | ^pct:150  |   60 |  45
          full     | ^7,90     |    7 |  90
          full     | ^!999,60  |   80 |  60
          0,0,40,1 | ^max      | 5000 | 125
          """)
  void size(String region, String size, int width, int height) throws Exception {
    BufferedImage image = image("a.jp2/" + region + "/" + size + "/0/default.png");
    assertThat(List.of(image.getWidth(), image.getHeight())).containsExactly(width, height);
  }

  @Test
  void aTileIsTheResolutionLevelThatOpenJpegGives() throws Exception {
    List<Plane> level = Peer.decode(TestImages.named("jp2-rgb").path(), "-r", "1");
    BufferedImage tile = image("a.jp2/16,16,24,14/12,7/0/default.png");
    for (int i = 0; i < 12 * 7; i++) {
      assertThat(pixel(tile, i % 12, i / 12)).isEqualTo(pixel(level, 8 + i % 12, 8 + i / 12));
    }
  }

  /** The pixel (1, 2) of the answer is looked for in the file. */
  @ParameterizedTest
  @CsvSource({
    "0, 40, 1, 2",
    "90, 30, 2, 28",
    "180, 40, 38, 27",
    "270.0, 30, 37, 1",
    "360, 40, 1, 2",
    "!0, 40, 38, 2",
    "!90, 30, 37, 28"
  })
  void rotation(String rotation, int width, int x, int y) throws Exception {
    BufferedImage image = image("a.jp2/full/40,/" + rotation + "/color.png");
    assertThat(image.getWidth()).isEqualTo(width);
    assertThat(pixel(image, 1, 2)).isEqualTo(pixel(RGB, x, y));
  }

  @Test
  void quality() throws Exception {
    BufferedImage gray = image("a.jp2/full/max/0/gray.png");
    BufferedImage bitonal = image("a.jp2/full/max/0/bitonal.png");
    for (int i = 0; i < 40 * 30; i++) {
      int[] rgb = pixel(RGB, i % 40, i / 40);
      double luma = 0.299 * rgb[0] + 0.587 * rgb[1] + 0.114 * rgb[2];
      int shade = pixel(gray, i % 40, i / 40)[0];
      assertThat((double) shade).isCloseTo(luma, within(1.0));
      assertThat(pixel(bitonal, i % 40, i / 40)).containsExactly(shade < 128 ? 0 : 1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "jp2-rgba", "jp2-palette", "jpx-cmyk", "jp2-rgb-u16"})
  void anyFileBecomesAJpeg(String name) throws Exception {
    for (String quality : List.of("default", "gray", "bitonal")) {
      assertThat(image(name + ".jp2/full/9,7/90/" + quality + ".jpg").getWidth()).isEqualTo(7);
    }
  }

  @Test
  void pngKeepsAlphaAndJpegShowsWhiteThroughIt() throws Exception {
    int[] rgba = pixel(TestImages.named("jp2-rgba").expected(), 3, 4);
    assertThat(rgba[3]).isLessThan(200);
    assertThat(pixel(image("jp2-rgba.jp2/3,4,1,1/max/0/default.png"), 0, 0)).isEqualTo(rgba);
    int[] shown = pixel(image("jp2-rgba.jp2/3,4,1,1/max/0/default.jpg"), 0, 0);
    for (int c = 0; c < 3; c++) {
      assertThat(shown[c]).isCloseTo(255 - (255 - rgba[c]) * rgba[3] / 255, within(3));
    }
  }

  @Test
  void information() throws Exception {
    String id = "book%2Fp%201+.jp2";
    assertThat(get(id).statusCode()).isEqualTo(303);
    assertThat(get(id).headers().firstValue("Location"))
        .contains(server.address() + id + "/info.json");
    HttpResponse<byte[]> info = get(id + "/info.json");
    assertThat(info.headers().firstValue("Content-Type")).contains("application/json");
    assertThat(info.headers().firstValue("Access-Control-Allow-Origin")).contains("*");
    Path json = Files.write(outside.resolve("info.json"), info.body());
    String query = ".id, .type, .profile, .width, .height, .tiles[0].scaleFactors[1]";
    assertThat(Peer.JQ.succeed(List.of("-r", query, json)).lines())
        .containsExactly(server.address() + id, "ImageService3", "level2", "40", "30", "2");
    HttpResponse<byte[]> linked = send("HEAD", id + "/info.json", "application/ld+json");
    assertThat(linked.headers().firstValue("Content-Type"))
        .contains("application/ld+json;profile=\"http://iiif.io/api/image/3/context.json\"");
    assertThat(send("DELETE", id + "/info.json", "*/*").statusCode()).isEqualTo(405);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "40,0,5,5/max/0/default.jpg",
        "0,0,0,5/max/0/default.jpg",
        "-1,0,5,5/max/0/default.jpg",
        "1.5,0,5,5/max/0/default.jpg",
        "pct:100,0,5,5/max/0/default.jpg",
        "full/full/0/default.jpg",
        "full/41,/0/default.jpg",
        "full/pct:101/0/default.jpg",
        "full/0,5/0/default.jpg",
        "full/,/0/default.jpg",
        "full/!5,/0/default.jpg",
        "full/^5001,5/0/default.jpg",
        "full/^pct:999999999/0/default.jpg",
        "full/max/-90/default.jpg",
        "full/max/450/default.jpg",
        "full/max/0/sepia.jpg",
        "full/max/0/default.gif",
        "full/max/0/default",
        "full/max/default.jpg"
      })
  void aWrongParameterIsTheClientsFault(String parameters) throws Exception {
    assertThat(get("a.jp2/" + parameters).statusCode()).isEqualTo(400);
  }

  @Test
  void damageAndOtherAnglesAreNot() throws Exception {
    assertThat(get("cut.jp2/full/max/0/default.jpg").statusCode()).isEqualTo(500);
    assertThat(get("a.jp2/full/max/22.5/default.jpg").statusCode()).isEqualTo(501);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "missing.jp2",
        "notes.txt",
        "book",
        "",
        "../secret.jp2",
        "..%2Fsecret.jp2",
        "%2E%2E%2Fsecret.jp2",
        "%252E%252E%252Fsecret.jp2",
        "..%5Csecret.jp2",
        "book%2F..%2F..%2Fsecret.jp2",
        "..%2Fimages2%2Fsecret.jp2",
        "link.jp2",
        "up%2Fsecret.jp2",
        "a.jp2%00.jp2",
        "a.jp2%2Fa.jp2",
        "ABSOLUTE"
      })
  void noIdentifierLeavesTheFolder(String identifier) throws Exception {
    String absolute = URLEncoder.encode(outside.resolve("secret.jp2").toString(), UTF_8);
    for (String rest : List.of("/info.json", "/full/max/0/default.png")) {
      assertThat(get(identifier.replace("ABSOLUTE", absolute) + rest).statusCode()).isEqualTo(404);
    }
  }
}
