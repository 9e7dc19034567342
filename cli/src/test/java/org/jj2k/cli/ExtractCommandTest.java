package org.jj2k.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jj2k.Jpeg2000;
import org.jj2k.image.ImageGeometry;
import org.jj2k.image.Region;
import org.jj2k.testimages.LoopbackServer;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Samples;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExtractCommandTest {
  private static final TestImage BOXES = TestImages.named("jp2-xml-uuid");
  private static final String ID = "6a6a326b-7465-4573-8074-696d61676573";

  @TempDir Path folder;

  @Test
  void copiesTheCodestreamFromAnyInputToAnyOutput() throws IOException {
    byte[] expected = payloads(BOXES.bytes(), "jp2c").get(0);
    Path out = folder.resolve("out.j2k");
    assertThat(Run.ok("extract", BOXES.path(), "-o", out).errors()).isEmpty();
    assertThat(out).hasBinaryContent(expected);
    assertThat(Run.ok("extract", BOXES.path(), "-o", "-").output()).isEqualTo(expected);
    assertThat(Run.ok("extract", out, "-o", "-").output()).isEqualTo(expected);
    assertThat(Run.withInput(BOXES.bytes(), "extract", "-", "-o", "-").output())
        .isEqualTo(expected);
    try (var server = new LoopbackServer(BOXES.bytes())) {
      Run.ok("extract", server.address(), "--out-dir", folder);
      assertThat(folder.resolve("image.j2k")).hasBinaryContent(expected);
    }
  }

  @Test
  void picksAmongCodestreams() {
    TestImage two = TestImages.named("jp2-two-codestreams");
    assertThat(Run.ok("extract", two.path(), "-o", "-").errors()).contains("first codestream of 2");
    assertThat(Run.ok("extract", two.path(), "--index", 1, "-o", "-").output())
        .isEqualTo(payloads(two.bytes(), "jp2c").get(1));
    Run.of("extract", two.path(), "--index", 2, "-o", "-").assertFailed("the last is 1");
  }

  @Test
  void copiesBoxes() {
    assertThat(Run.ok("extract", BOXES.path(), "--box", "XML", "-o", "-").text())
        .isEqualTo("<?xml version=\"1.0\"?><title>Test</title>");
    assertThat(Run.ok("extract", BOXES.path(), "--box", "test", "-o", "-").output())
        .isEqualTo(payloads(BOXES.bytes(), "test").get(0));
    TestImage icc = TestImages.named("jp2-icc-rgb");
    byte[] color = payloads(payloads(icc.bytes(), "jp2h").get(0), "colr").get(0);
    Run.ok("extract", icc.path(), "--box", "icc", "--out-dir", folder);
    assertThat(folder.resolve("jp2-icc-rgb.icc"))
        .hasBinaryContent(Arrays.copyOfRange(color, 3, color.length));
  }

  @Test
  void picksAmongUuidBoxes() throws IOException {
    ByteBuffer two = ByteBuffer.allocate(BOXES.bytes().length + 26).put(BOXES.bytes());
    two.putInt(26).put(ascii("uuid")).putLong(-1).putLong(-1).put(ascii("hi"));
    Path file = Files.write(folder.resolve("two.jp2"), two.array());
    assertThat(Run.ok("extract", file, "--uuid", ID, "-o", "-").text()).isEqualTo("payload");
    assertThat(Run.ok("extract", file, "--uuid", "F".repeat(32), "-o", "-").text()).isEqualTo("hi");
    assertThat(Run.ok("extract", file, "--box", "uuid", "--index", 1, "-o", "-").text())
        .isEqualTo("hi");
    Run.of("extract", file, "--uuid", "0".repeat(32), "-o", "-").assertFailed("no UUID box 0000");
  }

  @Test
  void splitsIntoTiles() throws IOException {
    TestImage test = TestImages.named("tile-parts-interleaved");
    Run.ok("extract", test.path(), "--tiles", "-o", folder.resolve("t.j2k"));
    ImageGeometry geometry = Jpeg2000.open(test.bytes()).geometry();
    assertThat(folder.toFile().list()).hasSize(geometry.tileCount());
    for (int tile = 0; tile < geometry.tileCount(); tile++) {
      Region area = geometry.tileArea(tile);
      Samples.verifyExact(
          "tile " + tile,
          Peer.decode(folder.resolve("t_" + tile + ".j2k")),
          test.expected().stream()
              .map(plane -> plane.crop(area.x(), area.y(), area.width(), area.height()))
              .toList());
    }
  }

  @Test
  void resumesABatchOfTiles() {
    Object[] command = {
      "extract", Run.file("tiles"), "--tiles", "--out-dir", folder, "--skip-existing"
    };
    assertThat(Run.ok(command).errors()).contains("1 converted");
    assertThat(Run.ok(command).errors()).contains("1 skipped");
  }

  @Test
  void failuresLeaveNothingBehind() {
    byte[] tiles = TestImages.named("tiles").bytes();
    Path out = folder.resolve("out.j2k");
    Run.withInput(Arrays.copyOf(tiles, tiles.length / 2), "extract", "-", "--tiles", "-o", out)
        .assertFailed("tile ");
    Run.of("extract", BOXES.path(), "--box", "icc", "-o", out).assertFailed("no ICC profile");
    Run.withInput(new byte[99], "extract", "-", "-o", out).assertFailed("JPEG 2000");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void refusesWhatMakesNoSense() {
    Path in = BOXES.path();
    Run.of("extract", in, "--tiles", "-o", "-").assertMisused("standard output");
    Run.of("extract", in, "--tiles", "--box", "xml", "-o", "-").assertMisused("combined");
    Run.of("extract", in, "--box", "profile", "-o", "-").assertMisused("--box must be");
    Run.of("extract", in, "--uuid", "12", "-o", "-").assertMisused("32 hexadecimal");
    Run.of("extract", in, "-o", folder.resolve("x.jp2")).assertMisused("use .j2k");
  }

  /** Walks boxes of 32-bit length (T.800 I.4). */
  private static List<byte[]> payloads(byte[] boxes, String type) {
    List<byte[]> found = new ArrayList<>();
    ByteBuffer in = ByteBuffer.wrap(boxes);
    for (int at = 0; at < boxes.length; at += in.getInt(at)) {
      if (in.getInt(at + 4) == ByteBuffer.wrap(ascii(type)).getInt()) {
        found.add(Arrays.copyOfRange(boxes, at + 8, at + in.getInt(at)));
      }
    }
    return found;
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
