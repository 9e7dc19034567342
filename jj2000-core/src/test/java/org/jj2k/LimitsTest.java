package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.Coord;
import org.jj2k.image.Region;
import org.jj2k.image.SampleType;
import org.jj2k.image.input.ImgReaderArray;
import org.jj2k.image.output.ImgWriterArray;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limit;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Limits;
import org.jj2k.testimages.Corpus;
import org.jj2k.testimages.Picture;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;

class LimitsTest {
  private static final DecodeOptions QUIET =
      DecodeOptions.defaults().withWarningListener(warning -> {});

  /** Returns a few bytes whose header claims an image. */
  private static byte[] claiming(int width, int height, int tile, EncodeOptions options)
      throws IOException {
    byte[] file =
        Encoded.bytes(Encoded.sourceOf(Picture.grey(32, 32)), options.withBareCodestream(true));
    ByteBuffer.wrap(file).putInt(8, width).putInt(12, height).putInt(24, tile).putInt(28, tile);
    return file;
  }

  private static void assertPast(Limit limit, byte[] file, Limits limits) {
    assertThatThrownBy(
            () -> Jpeg2000.open(file, limits).streamPixels(SampleType.BYTE, QUIET, strip -> {}))
        .isInstanceOfSatisfying(
            LimitExceededException.class, e -> assertThat(e.limit()).isEqualTo(limit))
        .hasMessageContaining("-Djj2k.limit." + limit.key() + "=N")
        .hasMessageNotContaining("--");
  }

  @Test
  void headersThatClaimTooMuchAreRefusedByName() throws IOException {
    EncodeOptions plain = EncodeOptions.lossless();
    Limits limits = Limits.defaults();
    assertPast(Limit.SAMPLES_PER_BYTE, claiming(1 << 30, 1 << 30, 1 << 30, plain), limits);
    assertPast(Limit.SAMPLES_PER_BYTE, claiming(1, 1 << 28, 1 << 30, plain), limits);
    assertPast(Limit.TILES, claiming(1000, 1000, 4, plain), limits);
    assertPast(
        Limit.PRECINCTS, claiming(8000, 8000, 8000, plain.withPrecincts(new Coord(2, 2))), limits);
    assertPast(Limit.BLOCKS, claiming(16000, 16000, 16000, plain.withBlockSize(4, 4)), limits);
    byte[] layered = claiming(8000, 8000, 8000, plain.withPrecincts(new Coord(128, 128)));
    ByteBuffer.wrap(layered).putShort(51, (short) -1);
    assertPast(Limit.PACKETS, layered, limits);
    assertPast(
        Limit.MEMORY, claiming(1 << 21, 128, 1 << 30, plain), limits.with(Limit.MEMORY, 200 << 20));
  }

  /** Returns a sound codestream of 20000x20000 RGB whose 18 packets are empty. */
  private static byte[] blank() throws IOException {
    byte[] grey = new byte[32 * 32 * 3];
    Arrays.fill(grey, (byte) 128);
    byte[] file =
        Encoded.bytes(
            ImgReaderArray.ofPixels(32, 32, 3, new ComponentFormat(8, false), grey),
            EncodeOptions.lossless().withBareCodestream(true));
    return resized(file, 20_000);
  }

  private static byte[] resized(byte[] file, int side) {
    ByteBuffer.wrap(file).putInt(8, side).putInt(12, side).putInt(24, side).putInt(28, side);
    return file;
  }

  @Test
  void aBlankGiantOpens() throws IOException {
    assertThatThrownBy(
            () ->
                Jpeg2000.open(blank())
                    .streamPixels(
                        SampleType.BYTE,
                        QUIET.withStrict(true),
                        strip -> {
                          assertThat(strip.samples()[strip.length() - 1]).isEqualTo((byte) 128);
                          throw new IOException("the first strip is enough");
                        }))
        .hasMessage("the first strip is enough");
  }

  @Test
  void aGiantIsStillRefusedIfItsSizeIsFalseOrAbsurdOrALimitWasLowered() throws IOException {
    Limits limits = Limits.defaults();
    assertPast(
        Limit.SAMPLES_PER_BYTE, claiming(30_000, 30_000, 30_000, EncodeOptions.lossless()), limits);
    assertPast(Limit.SAMPLES_PER_BYTE, resized(blank(), 33_000), limits);
    assertPast(Limit.SAMPLES_PER_BYTE, resized(blank(), 1_000_000), limits);
    assertPast(Limit.SAMPLES_PER_BYTE, blank(), limits.with(Limit.SAMPLES_FLOOR, 1 << 26));
    assertPast(Limit.SAMPLES_PER_BYTE, blank(), limits.with(Limit.SAMPLES_PER_BYTE, 16));
  }

  @Test
  void aWindowOfAnyImageIsWithinThemAndOneArrayOfItIsNot() throws IOException {
    Jpeg2000Image image = Jpeg2000.open(claiming(66680, 66680, 1024, EncodeOptions.lossless()));
    assertThat(
            image.readPixels(SampleType.BYTE, QUIET.withRegion(new Region(66000, 66000, 999, 999))))
        .hasSize(680 * 680);
    assertThatThrownBy(() -> image.readPixels(SampleType.BYTE))
        .isInstanceOf(Jpeg2000Exception.class)
        .hasMessageContaining("do not fit in one array");
    assertThatThrownBy(
            () ->
                new ImgWriterArray(
                    Jpeg2000.open(
                            claiming(9000, 9000, 9000, EncodeOptions.lossless()),
                            Limits.defaults().with(Limit.MEMORY, 1 << 20))
                        .pipeline(),
                    0,
                    false))
        .isInstanceOf(LimitExceededException.class);
  }

  @Test
  void limitsCanBeLoweredAndSetByProperty() throws IOException {
    byte[] file = TestImages.named("jp2-icc-rgb").bytes();
    assertPast(Limit.ICC_BYTES, file, Limits.defaults().with(Limit.ICC_BYTES, 100));
    assertPast(Limit.METADATA_BYTES, file, Limits.defaults().with(Limit.METADATA_BYTES, 100));
    System.setProperty("jj2k.limit.result-samples", "3599");
    try {
      assertThatThrownBy(() -> Jpeg2000.open(file).readPixels(SampleType.BYTE))
          .hasMessageContaining("'result-samples' of 3599");
      assertThat(
              Jpeg2000.open(file, Limits.defaults().with(Limit.RESULT_SAMPLES, 3600))
                  .readPixels(SampleType.BYTE))
          .hasSize(3600);
    } finally {
      System.clearProperty("jj2k.limit.result-samples");
    }
  }

  @Test
  void realGiantsAreWithinTheDefaults() throws IOException {
    try (Jpeg2000Image strip =
        Jpeg2000.open(Corpus.file("large/geo-hirise-4048x100000-truncated.jp2"))) {
      assertThat(strip.pipeline(QUIET).getImgHeight()).isEqualTo(100_000);
    }
  }

  @Test
  void aPropertyThatIsNoNumberIsAnError() {
    System.setProperty("jj2k.limit.packets", "5M");
    try {
      assertThatThrownBy(() -> Limits.defaults().get(Limit.PACKETS))
          .hasMessageContaining("jj2k.limit.packets");
    } finally {
      System.clearProperty("jj2k.limit.packets");
    }
  }
}
