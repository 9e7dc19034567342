package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.jj2k.coding.Target;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.Region;
import org.jj2k.image.SampleType;
import org.jj2k.image.input.ImgReaderArray;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.testimages.LoopbackServer;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.Samples;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Counts what the server sends. The figures that it prints are those of docs/remote.md. */
@Tag("slow")
class RemoteTest {
  private static final int SIDE = 4096;

  private static Plane picture;
  private static byte[] file;

  /** Slopes with even noise, so that every tile costs about as much as one of a scan. */
  @BeforeAll
  static void encode() throws IOException {
    Random noise = new Random(1);
    int[] samples = new int[SIDE * SIDE];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = Math.abs((i % SIDE / 3 + i / SIDE / 5) % 480 - 240) + noise.nextInt(12);
    }
    picture = new Plane(SIDE, SIDE, 8, false, samples);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Jpeg2000.encode(
        ImgReaderArray.ofPlanes(SIDE, SIDE, List.of(new ComponentFormat(8, false, 1, 1)), samples),
        EncodeOptions.archiveMaster(),
        out);
    file = out.toByteArray();
  }

  @Test
  void aWindowFetchesUnderFivePercent() throws IOException {
    for (Region window :
        List.of(new Region(2300, 1400, 256, 256), new Region(1920, 1920, 256, 256))) {
      try (var server = new LoopbackServer(file)) {
        Samples.verifyExact(
            "window",
            decode(server, window.toString(), Decoded.STRICT.withRegion(window)),
            List.of(picture.crop(window.x(), window.y(), window.width(), window.height())));
        assertThat(server.bytes()).isLessThan(file.length / 20);
        assertThat(server.requests()).isLessThan(50);
      }
    }
  }

  @Test
  void aThumbnailFetchesUnderFivePercent() throws IOException {
    try (var server = new LoopbackServer(file)) {
      List<Plane> thumbnail = decode(server, "thumbnail", Decoded.STRICT.withReduce(4));
      assertThat(server.bytes()).isLessThan(file.length / 20);
      assertThat(server.requests()).isLessThan(50);
      Samples.verifyExact("thumbnail", thumbnail, Peer.decode(file, "-r", "4"));
    }
  }

  @Test
  void theWholeImageTakesFewRequests() throws IOException {
    try (var server = new LoopbackServer(file)) {
      Samples.verifyExact(
          "whole", decode(server, "whole, of " + file.length, Decoded.STRICT), List.of(picture));
      assertThat(server.bytes()).isLessThan(file.length * 11L / 10);
      assertThat(server.requests()).isLessThan(100);
    }
  }

  @Test
  void aFailingServerIsNotTakenForADamagedFile() throws IOException {
    try (var server = new LoopbackServer(file);
        Jpeg2000Image image = Jpeg2000.open(server.address())) {
      DecodeOptions lenient = DecodeOptions.defaults().withRegion(new Region(3000, 3000, 9, 9));
      server.always(exchange -> exchange.sendResponseHeaders(403, -1));
      assertThatIOException()
          .isThrownBy(() -> image.readPixels(SampleType.INT, lenient))
          .isNotInstanceOf(Jpeg2000Exception.class)
          .withMessageContaining("403");
      server.always(server.ranges(file));
      assertThat(image.readPixels(SampleType.INT, lenient))
          .isEqualTo(picture.crop(3000, 3000, 9, 9).samples());
    }
  }

  @Test
  void aFileWithoutAnIndexDecodes() throws IOException {
    TestImage plain = TestImages.named("large-rgb");
    try (var server = new LoopbackServer(plain.bytes());
        Jpeg2000Image image = Jpeg2000.open(server.address())) {
      plain.verify(Decoded.planes(image, Decoded.STRICT));
    }
  }

  /** These figures are those of docs/rewriting.md. */
  @Test
  void rewritingAnUnindexedFileSparesMostOfItsFetching() throws IOException {
    ByteArrayOutputStream before = new ByteArrayOutputStream();
    Target[] layers = {
      new Target.Ratio(40),
      new Target.Ratio(20),
      new Target.Ratio(10),
      new Target.Ratio(5),
      Target.LOSSLESS
    };
    Jpeg2000.encode(
        ImgReaderArray.ofPlanes(
            SIDE, SIDE, List.of(new ComponentFormat(8, false, 1, 1)), picture.samples()),
        EncodeOptions.lossless().withTargets(layers),
        before);
    ByteArrayOutputStream after = new ByteArrayOutputStream();
    Jpeg2000.rewrite(Jpeg2000.open(before.toByteArray()), RewriteOptions.forAccess(), after);

    for (DecodeOptions view :
        List.of(
            Decoded.STRICT.withReduce(4),
            Decoded.STRICT.withRegion(new Region(2300, 1400, 256, 256)))) {
      try (var plain = new LoopbackServer(before.toByteArray());
          var indexed = new LoopbackServer(after.toByteArray())) {
        List<Plane> expected = decode(plain, "before, of " + before.size(), view);
        Samples.verifyExact("after", decode(indexed, "after, of " + after.size(), view), expected);
        assertThat(indexed.bytes()).isLessThan(plain.bytes());
        assertThat(indexed.requests()).isLessThan(plain.requests());
      }
    }
  }

  private static List<Plane> decode(LoopbackServer server, String what, DecodeOptions options)
      throws IOException {
    try (Jpeg2000Image image = Jpeg2000.open(server.address())) {
      List<Plane> planes = Decoded.planes(image, options.withThreads(1));
      if (Boolean.getBoolean("jj2k.figures")) {
        System.out.printf("%s: %d requests, %d bytes%n", what, server.requests(), server.bytes());
      }
      return planes;
    }
  }
}
