package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jj2k.coding.Target;
import org.jj2k.image.SampleType;
import org.jj2k.io.Limit;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Limits;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Picture;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.Samples;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A read that would be past the limit on memory holds less, and gives the same samples. */
class FootprintTest {
  private static final Picture PICTURE =
      Picture.of(256, 150, 6, Picture.Component.unsigned(8)).at(5, 37);

  /** A row of all components as integers. The encoder holds some 250 of them. */
  private static final int ROW_BYTES = 256 * 6 * Integer.BYTES;

  static Stream<EncodeOptions> codings() {
    EncodeOptions lossy = EncodeOptions.of(new Target.Ratio(10));
    EncodeOptions lossless = EncodeOptions.lossless();
    return Stream.of(
        lossless,
        lossy,
        lossless.withHighThroughput(true).withBlockSize(16, 128),
        lossy.withHighThroughput(true).withTiles(150, 100));
  }

  @ParameterizedTest
  @MethodSource("codings")
  void everyFootprintGivesTheSamplesOfOpenJpeg(EncodeOptions coding) throws IOException {
    byte[] file = Encoded.bytes(Encoded.sourceOf(PICTURE), coding.withBareCodestream(true));
    List<Plane> expected = Peer.decode(file);
    for (int rows : new int[] {350, 250, 180, 110}) {
      if (coding.isLossless()) {
        Samples.verifyExact(rows + " rows", read(file, rows), PICTURE.planes());
      }
      Samples.verifyNear(rows + " rows", read(file, rows), expected);
    }
    assertThatThrownBy(() -> read(file, 30))
        .isInstanceOfSatisfying(
            LimitExceededException.class, e -> assertThat(e.limit()).isEqualTo(Limit.MEMORY));
  }

  private static List<Plane> read(byte[] file, int rows) throws IOException {
    List<Plane> planes = new ArrayList<>();
    for (int c = 0; c < 6; c++) {
      planes.add(new Plane(256, 150, 8, false, new int[256 * 150]));
    }
    Limits limits = Limits.defaults().with(Limit.MEMORY, (long) rows * ROW_BYTES);
    try (Jpeg2000Image image = Jpeg2000.open(file, limits)) {
      image.streamPixels(
          SampleType.INT,
          DecodeOptions.defaults(),
          strip -> {
            for (int i = 0; i < strip.length(); i++) {
              planes.get(i % 6).samples()[strip.y() * 256 + i / 6] = strip.samples()[i];
            }
          });
    }
    return planes;
  }
}
