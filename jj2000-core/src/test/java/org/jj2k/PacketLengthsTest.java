package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jj2k.image.Region;
import org.jj2k.image.SampleType;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.Codestream;
import org.jj2k.testimages.Segment;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.jj2k.testimages.TilePart;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** PLT segments that list packets of later tile-parts too. */
class PacketLengthsTest {
  private static final TestImage FILE = TestImages.named("tlm-plt-tile-parts");

  /**
   * Moves each tile's lengths into its first header, followed by some more bytes, and leaves TLM
   * out.
   */
  private static byte[] gathered(boolean repeated, int... extra) {
    Codestream stream = Codestream.parse(FILE.bytes());
    Map<Integer, Bytes> lengths = new HashMap<>();
    for (TilePart part : stream.tileParts()) {
      for (Segment segment : part.header()) {
        if (segment.marker() == Segment.PLT) {
          lengths.computeIfAbsent(part.tile(), tile -> new Bytes().u8(0)).add(segment.from(1));
        }
      }
    }
    assertThat(stream.tileParts()).hasSizeGreaterThan(lengths.size());
    List<Segment> header =
        stream.header().stream().filter(each -> each.marker() != Segment.TLM).toList();
    return new Codestream(header, stream.tileParts())
        .mapTileParts(
            part -> {
              if (part.part() > 0) {
                return repeated ? part : part.without(Segment.PLT);
              }
              return part.without(Segment.PLT)
                  .with(List.of(Segment.of(Segment.PLT, lengths.get(part.tile()).u8(extra))));
            })
        .toBytes();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theyAreSoundAndDecodeRight(boolean repeated) throws IOException {
    byte[] file = gathered(repeated);
    assertThat(Jpeg2000.open(file).check(DecodeOptions.defaults())).isEmpty();
    FILE.verify(Decoded.planes(file, DecodeOptions.defaults()));
    for (int reduction = 0; reduction < 2; reduction++) {
      DecodeOptions window =
          DecodeOptions.defaults().withRegion(new Region(3, 5, 17, 13)).withReduce(reduction);
      assertThat(Jpeg2000.open(file).readPixels(SampleType.INT, window))
          .isEqualTo(Jpeg2000.open(FILE.bytes()).readPixels(SampleType.INT, window));
    }
  }

  @Test
  void zerosAfterTheLengthsArePadding() throws IOException {
    assertThat(Jpeg2000.open(gathered(false, 0, 0, 0)).check(DecodeOptions.defaults())).isEmpty();
  }

  @Test
  void aLengthOfNoPacketIsFound() throws IOException {
    assertThat(Jpeg2000.open(gathered(false, 9)).check(DecodeOptions.defaults()))
        .hasSize(4)
        .allMatch(finding -> finding.message().contains("PLT does not add up"));
  }
}
