package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jj2k.coding.Progression;
import org.jj2k.coding.Target;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.DataBlkFloat;
import org.jj2k.image.Region;
import org.jj2k.image.SampleType;
import org.jj2k.image.input.ImgReaderArray;
import org.jj2k.io.UnsupportedFeatureException;
import org.jj2k.io.Warning;
import org.jj2k.picture.PhysicalValues;
import org.jj2k.picture.Picture;
import org.jj2k.picture.ValueRange;
import org.jj2k.row.FloatBits;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.Codestream;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Segment;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Floats and 32 bits in the library. The command's {@code FloatsTest} has the other programs. */
class WideSamplesTest {
  private static final int NLT = 0xFF76;
  private static final int SIDE = 40;
  private static final EncodeOptions BARE =
      EncodeOptions.lossless().withHighThroughput(true).withBareCodestream(true).withTiles(24, 24);

  /** Any bits at all, and so NaNs of every kind. */
  private static final int[] BITS = new SplittableRandom(1).ints(3 * SIDE * SIDE).toArray();

  private static byte[] floats(EncodeOptions options) throws IOException {
    float[] pixels = new float[BITS.length];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = Float.intBitsToFloat(BITS[i]);
    }
    return Encoded.bytes(ImgReaderArray.ofPixels(SIDE, SIDE, 3, pixels), options);
  }

  private static int[] bitsOf(float[] values) {
    return IntStream.range(0, values.length).map(i -> Float.floatToRawIntBits(values[i])).toArray();
  }

  private static int[] decoded(byte[] file) throws IOException {
    return bitsOf(Jpeg2000.open(file).readPixels(SampleType.FLOAT, Decoded.STRICT));
  }

  private static Segment nlt(int component, int precision, int type) {
    return Segment.of(NLT, new Bytes().u16(component).u8(precision, type));
  }

  @Test
  void arraysWindowsStripsAndBlocksGiveTheValues() throws IOException {
    Jpeg2000Image image = Jpeg2000.open(floats(BARE));
    assertThat(bitsOf(image.readPixels(SampleType.FLOAT))).isEqualTo(BITS);
    assertThat(image.readPixels(SampleType.INT)).isEqualTo(BITS);
    DecodeOptions window = DecodeOptions.defaults().withRegion(new Region(21, 30, 5, 1));
    int[] wanted = Arrays.copyOfRange(BITS, 3 * (30 * SIDE + 21), 3 * (30 * SIDE + 26));
    List<int[]> strips = new ArrayList<>();
    image.streamPixels(
        SampleType.FLOAT,
        window,
        strip -> strips.add(bitsOf(Arrays.copyOf(strip.samples(), strip.length()))));
    assertThat(strips).containsExactly(wanted);
    DataBlkFloat block = new DataBlkFloat(1, 0, 2, 1);
    image.pipeline().getCompData(block, 2);
    assertThat(bitsOf(block.getDataFloat())).containsExactly(BITS[5], BITS[8]);
    assertThat(image.picture().mirror().readPixels(SampleType.INT)).startsWith(BITS[3 * SIDE - 3]);
  }

  @Test
  void halvesAndUnsignedSamplesHaveTheirValues() throws IOException {
    short[] halves = {0x3C00, (short) 0xC100, 0x7BFF, 1, 0x400, (short) 0x8000, 0x7C00, 0x7E00};
    byte[] file =
        Encoded.bytes(ImgReaderArray.ofPixels(8, 1, 1, ComponentFormat.FLOAT16, halves), BARE);
    assertThat(decoded(file))
        .isEqualTo(
            bitsOf(
                new float[] {
                  1, -2.5f, 65504, 0x1p-24f, 0x1p-14f, -0f, Float.POSITIVE_INFINITY, Float.NaN
                }));
    int[] large = {Integer.MIN_VALUE, 7};
    file =
        Encoded.bytes(
            ImgReaderArray.ofPixels(2, 1, 1, new ComponentFormat(32, false), large), BARE);
    assertThat(Jpeg2000.open(file).readPixels(SampleType.FLOAT)).containsExactly(0x1p31f, 7);
    for (int bits = Short.MIN_VALUE; bits <= Short.MAX_VALUE; bits++) {
      float value = FloatBits.toFloat(bits, 16);
      assertThat(Float.isNaN(value) || FloatBits.nearest(value * (1 - 0x1p-13), 16) == bits)
          .isTrue();
    }
  }

  /** The coefficients do not depend on the depth, so any reversible file can be called wide. */
  @Test
  void widePathDecodesTruncatedBlocksAndRefinementPassesAsOpenJpegDoes() throws IOException {
    short[] noise = new short[64 * 64];
    SplittableRandom random = new SplittableRandom(2);
    for (int i = 0; i < noise.length; i++) {
      noise[i] = (short) random.nextInt(-2000, 2000);
    }
    for (int ratio = 2; ratio < 6; ratio++) {
      byte[] part1 =
          Encoded.bytes(
              ImgReaderArray.ofPixels(64, 64, 1, new ComponentFormat(16, true), noise),
              EncodeOptions.lossless()
                  .withBareCodestream(true)
                  .withReversible(true)
                  .withTargets(new Target.Ratio(ratio)));
      int[] wanted = Peer.decode(part1).get(0).samples();
      byte[] recoded =
          Encoded.transcoded(
              Jpeg2000.open(part1), EncodeOptions.lossless().withBareCodestream(true));
      for (byte[] file : List.of(part1, recoded)) {
        Codestream stream = Codestream.parse(file);
        byte[] wide = stream.replacing(stream.segment(Segment.SIZ).withByte(36, 0x9F)).toBytes();
        assertThat(Jpeg2000.open(wide).readPixels(SampleType.INT, Decoded.STRICT))
            .isEqualTo(wanted);
      }
    }
  }

  @Test
  void aTileComesBeforeTheMainHeaderAndAComponentBeforeAll() throws IOException {
    Codestream stream = Codestream.parse(floats(BARE));
    List<Segment> ofAll = List.of(nlt(0xFFFF, 0x9F, 3));
    byte[] inTiles =
        stream.replacing(nlt(1, 0x9F, 0)).mapTileParts(part -> part.with(ofAll)).toBytes();
    assertThat(decoded(inTiles)).isEqualTo(BITS);
    assertThat(decoded(Encoded.transcoded(Jpeg2000.open(inTiles), BARE))).isEqualTo(BITS);
    assertThat(Jpeg2000.open(stream.with(List.of(nlt(1, 0x9F, 0))).toBytes()).components())
        .containsExactly(
            ComponentFormat.FLOAT32, new ComponentFormat(32, true), ComponentFormat.FLOAT32);
    byte[] mixed =
        stream
            .mapTileParts(part -> part.tile() == 2 ? part.with(List.of(nlt(0, 0x9F, 0))) : part)
            .toBytes();
    assertThatThrownBy(() -> decoded(mixed)).hasMessageContaining("only some of the tiles");
  }

  @ParameterizedTest
  @CsvSource({"0x9F,1,a gamma curve", "0x9F,2,a look-up table", "0x8F,3,changes the depth"})
  void otherNonlinearitiesAreRefusedByName(int precision, int type, String name)
      throws IOException {
    byte[] file = Codestream.parse(floats(BARE)).replacing(nlt(0xFFFF, precision, type)).toBytes();
    assertThatThrownBy(() -> Jpeg2000.open(file))
        .isInstanceOf(UnsupportedFeatureException.class)
        .hasMessageContaining(name);
  }

  @Test
  void aDamagedRsizOrALostSegmentIsDamage() throws IOException {
    Codestream stream = Codestream.parse(floats(BARE));
    byte[] damaged =
        stream.replacing(stream.segment(Segment.SIZ).withByte(0, 0xFE).withByte(1, 0xFF)).toBytes();
    assertThatThrownBy(() -> Jpeg2000.open(damaged))
        .isNotInstanceOf(UnsupportedFeatureException.class)
        .hasMessageContaining("damaged")
        .hasMessageNotContaining("Part 2");
    List<Segment> others = stream.header().stream().filter(each -> each.marker() != NLT).toList();
    assertThatThrownBy(() -> Jpeg2000.open(new Codestream(others, stream.tileParts()).toBytes()))
        .hasMessageContaining("announces NLT");
    byte[] unannounced = stream.replacing(stream.segment(Segment.SIZ).withByte(0, 0x40)).toBytes();
    assertThat(Jpeg2000.open(unannounced).check(DecodeOptions.defaults()))
        .singleElement()
        .asString()
        .contains("does not announce NLT");
    assertThat(rewritten(unannounced, RewriteOptions.defaults())).isEqualTo(stream.toBytes());
  }

  @Test
  void aPixelFormatThatIsNotTheCodestreamsIsNeverPassedOver() throws IOException {
    byte[] file = floats(BARE.withBareCodestream(false));
    // The mantissa of the first channel.
    file[new String(file, StandardCharsets.ISO_8859_1).indexOf("pxfm") + 9] = 20;
    assertThatThrownBy(() -> Jpeg2000.open(file)).hasMessageContaining("pixel format 0x4014");
    FileMetadata halves = FileMetadata.NONE.withPixelFormats(List.of(0x400A));
    byte[] integers =
        Encoded.bytes(
            ImgReaderArray.ofPixels(1, 1, 1, new ComponentFormat(16, true), new short[1]),
            BARE.withBareCodestream(false).withMetadata(halves));
    List<Warning> warnings = new ArrayList<>();
    Jpeg2000.open(integers)
        .readPixels(SampleType.INT, DecodeOptions.defaults().withWarningListener(warnings::add));
    assertThat(warnings).singleElement().asString().contains("read as integers");
  }

  @Test
  void rewritingAndCopyingATileKeepFloats() throws IOException {
    byte[] file = floats(BARE.withBareCodestream(false));
    assertThat(rewritten(file, RewriteOptions.defaults())).isEqualTo(file);
    for (RewriteOptions options :
        List.of(
            RewriteOptions.defaults().withProgression(Progression.CPRL),
            RewriteOptions.defaults().withComment("new"))) {
      byte[] copy = rewritten(file, options);
      assertThat(decoded(copy)).isEqualTo(BITS);
      assertThat(Jpeg2000.open(copy).check(DecodeOptions.defaults())).isEmpty();
    }
    ByteArrayOutputStream tile = new ByteArrayOutputStream();
    Jpeg2000.open(file).copyTile(0, tile);
    assertThat(decoded(tile.toByteArray())).startsWith(Arrays.copyOf(BITS, 3 * 24));
  }

  private static byte[] rewritten(byte[] file, RewriteOptions options) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Jpeg2000.rewrite(Jpeg2000.open(file), options, out);
    return out.toByteArray();
  }

  @Test
  void part1AndLossyCodingAreRefusedWithTheWaysOut() throws IOException {
    assertThatThrownBy(() -> floats(EncodeOptions.lossless()))
        .hasMessageContainingAll("HTJ2K", "a greatest error");
    assertThatThrownBy(() -> floats(BARE.withTargets(new Target.Ratio(5))))
        .hasMessageContaining("a greatest error");
    Jpeg2000Image image = Jpeg2000.open(floats(BARE));
    assertThatThrownBy(
            () ->
                Jpeg2000.transcodeToPart1(
                    image, EncodeOptions.lossless(), new ByteArrayOutputStream()))
        .hasMessageContaining("32 bits in Part 1");
  }

  @Test
  void fittingAveragesTheValuesAndAReductionSaysThatItDoesNot() throws IOException {
    float[] board = new float[64 * 64];
    for (int i = 0; i < board.length; i++) {
      board[i] = i % 64 < 16 ? Float.NaN : (i + i / 64) % 2 == 0 ? -100 : 1100;
    }
    Jpeg2000Image image =
        Jpeg2000.open(Encoded.bytes(ImgReaderArray.ofPixels(64, 64, 1, board), BARE));
    List<Warning> warnings = new ArrayList<>();
    DecodeOptions heard = DecodeOptions.defaults().withWarningListener(warnings::add);
    float[] small = image.picture(heard).resize(16, 16).readPixels(SampleType.FLOAT);
    assertThat(small[8 * 16 + 11]).isCloseTo(500, within(1f));
    assertThat(IntStream.range(0, 256).filter(i -> Float.isNaN(small[i]) != i % 16 < 4)).isEmpty();
    assertThat(warnings).isEmpty();
    assertThat(ValueRange.of(image.picture())).isEqualTo(new ValueRange(-100, 1100));
    image.readPixels(SampleType.FLOAT, heard.withReduce(1));
    assertThat(warnings).singleElement().asString().contains("no average");
  }

  @Test
  @Tag("slow")
  void noQuantisedValueIsOffByMoreThanTheErrorAsADoubleOrAsAFloat() throws IOException {
    SplittableRandom random = new SplittableRandom(3);
    for (int trial = 0; trial < 150; trial++) {
      double span = Math.scalb(random.nextDouble(1, 2), random.nextInt(-60, 60));
      double middle = Math.scalb(span * random.nextDouble(-1, 1), random.nextInt(12));
      double error = Math.scalb(span * random.nextDouble(1, 2), -random.nextInt(30));
      float[] values = new float[200];
      for (int i = 0; i < values.length; i++) {
        values[i] =
            random.nextInt(500) == 0 ? Float.NaN : (float) (middle + span * random.nextDouble());
      }
      byte[] file = quantized(values, error);
      double[] back = PhysicalValues.of(Jpeg2000.open(file).picture()).read();
      for (int i = 0; i < values.length; i++) {
        double off =
            Math.max(Math.abs(back[i] - values[i]), Math.abs((double) (float) back[i] - values[i]));
        assertThat(Float.isNaN(values[i]) ? Double.isNaN(back[i]) : off <= error)
            .as("trial %d", trial)
            .isTrue();
      }
    }
    assertThatThrownBy(() -> quantized(new float[] {0, Float.NEGATIVE_INFINITY}, 1))
        .hasMessageContaining("infinite");
    assertThatThrownBy(() -> quantized(new float[] {0, 0, 0x1p32f, 0}, 1))
        .hasMessageContaining("31 bits");
    assertThat(
            Jpeg2000.open(quantized(new float[] {0, 0, 0x1p32f, 0}, 1.01))
                .components()
                .get(0)
                .depth())
        .isEqualTo(31);
  }

  private static byte[] quantized(float[] values, double error) throws IOException {
    Picture picture =
        Picture.of(ImgReaderArray.ofPixels(values.length / 2, 1, 2, values), FileMetadata.NONE);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Jpeg2000.encode(PhysicalValues.of(picture).quantize(error), EncodeOptions.lossless(), out);
    return out.toByteArray();
  }
}
