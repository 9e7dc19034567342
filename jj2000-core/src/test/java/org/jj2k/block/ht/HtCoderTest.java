package org.jj2k.block.ht;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jj2k.block.BlockDecoder.Outcome;
import org.jj2k.block.BlockEncoder;
import org.jj2k.block.BlockEncoder.Effort;
import org.jj2k.block.BlockFormat;
import org.jj2k.block.BlockSamples;
import org.jj2k.block.BlockStyle;
import org.jj2k.block.CodedBlock;
import org.jj2k.block.CodedPasses;
import org.jj2k.block.Slopes;
import org.jj2k.testimages.Codestream;
import org.jj2k.testimages.Peer;
import org.jj2k.wavelet.Orientation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Single HT code-blocks, against other codecs and the rules of T.814. */
class HtCoderTest {
  /** An 8x4 code-block: 11 bytes of cleanup at bit-plane 1, then 2 of SigProp and 2 of MagRef. */
  private static final String EXAMPLE_BYTES = "5A43A2D360420A284F9700" + "8180" + "06A3";

  private static final int[] EXAMPLE = {
    13, -4, 3, 0, 0, 0, 0, 0, //
    -7, 22, -2, 5, -1, 0, 0, 0, //
    6, -9, 0, 0, 0, 0, 0, 0, //
    1, 12, 0, 0, 0, 0, 0, -3
  };

  @Test
  void aSetOfThreePassesDecodesAsInOpenJpeg() {
    LoneBlock block = example(EXAMPLE_BYTES);
    assertThat(decode(block, format(LoneBlock.MB, false), 8, 4)).isEqualTo(EXAMPLE);
    assertThat(decodeInOpenJpeg(block, 8, 4, false)).isEqualTo(EXAMPLE);
  }

  /** Scup must be from 2 to Lcup (T.814 7.1.1). These endings make it 0, 1, 12 and 4087. */
  @ParameterizedTest
  @ValueSource(strings = {"9000", "9100", "9C00", "97FF"})
  void anImpossibleScupIsDamage(String ending) {
    BlockSamples samples = new BlockSamples();
    samples.reset(8, 4);
    CodedBlock block = segmentsOf(example(EXAMPLE_BYTES.replace("9700", ending)));
    assertThat(new HtDecoder().decode(format(LoneBlock.MB, false), block, samples))
        .isEqualTo(Outcome.DAMAGED);
    assertThat(samples.values()).containsOnly(0);
  }

  @Test
  void theCleanupPassesOfOpenJphDecode(@TempDir Path folder) throws IOException {
    SplittableRandom random = new SplittableRandom(814);
    Path image = folder.resolve("in.pgm");
    Path file = folder.resolve("out.j2c");
    // One decoder for all, since what a code-block leaves behind must not harm the next.
    HtDecoder decoder = new HtDecoder();
    for (int turn = 0; turn < 250; turn++) {
      int mostWidth = random.nextBoolean() ? 64 : 4 << random.nextInt(9);
      int mostHeight = BlockSamples.CAPACITY / mostWidth;
      int width = random.nextBoolean() ? mostWidth : random.nextInt(1, mostWidth + 1);
      int height = random.nextBoolean() ? mostHeight : random.nextInt(1, mostHeight + 1);
      String size = "{" + mostWidth + "," + mostHeight + "}";
      int[] coefficients = coefficients(random, width * height);
      Files.write(image, pgm(coefficients, width, height));
      Peer.OJPH_COMPRESS.succeed(
          List.of(
              "-i",
              image,
              "-o",
              file,
              "-num_decomps",
              0,
              "-reversible",
              true,
              "-block_size",
              size));
      Codestream codestream = Codestream.parse(Files.readAllBytes(file));
      byte[] qcd = codestream.segment(0xFF5C).body();
      int mb = ((qcd[0] & 0xFF) >> 5) + ((qcd[1] & 0xFF) >> 3) - 1;
      LoneBlock block = LoneBlock.ofPacket(codestream.tileParts().get(0).body());
      assertThat(decode(decoder, block, format(mb, false), width, height))
          .as("turn %d, %dx%d", turn, width, height)
          .isEqualTo(coefficients);
    }
  }

  /** A size of 7x7 has the same quads as 8x8, so only a sample beyond it can tell the fault. */
  @Property(tries = 200, seed = "77")
  void aSampleBeyondAnOddSizeIsDamage(@ForAll long seed, @ForAll boolean dense) {
    SplittableRandom random = new SplittableRandom(seed);
    int width = 2 * random.nextInt(1, 64);
    int height = 2 * random.nextInt(1, 16);
    BlockSamples samples = new BlockSamples();
    samples.reset(width, height);
    for (int i = 0; dense && i < width * (height - 1); i++) {
      samples.values()[i] = i % width == width - 1 ? 0 : random.nextInt(100);
    }
    int x = random.nextBoolean() ? width - 1 : random.nextInt(width);
    int y = random.nextBoolean() ? height - 1 : random.nextInt(height);
    samples.values()[y * width + x] = 1;
    BlockFormat format = format(LoneBlock.MB, false);
    CodedPasses coded = new CodedPasses();
    new HtEncoder().encodeSet(format, samples, 7, 0, 1, coded);
    byte[] bytes = Arrays.copyOf(coded.bytes(), coded.end(0));
    CodedBlock block = segmentsOf(new LoneBlock(LoneBlock.MB - 1, 1, bytes.length, bytes));

    samples.reset(width - 1, height);
    assertThat(new HtDecoder().decode(format, block, samples))
        .isEqualTo(x == width - 1 ? Outcome.DAMAGED : Outcome.DECODED);
    samples.reset(width, height - 1);
    assertThat(new HtDecoder().decode(format, block, samples))
        .isEqualTo(y == height - 1 ? Outcome.DAMAGED : Outcome.DECODED);
  }

  @Property(tries = 150, seed = "15")
  void ourSetsHoldWhatTheirPassesShould(@ForAll long seed, @ForAll boolean causal) {
    SplittableRandom random = new SplittableRandom(seed);
    int width = random.nextInt(1, random.nextBoolean() ? 8 : 65);
    int height = random.nextInt(1, random.nextBoolean() ? 8 : 65);
    int[] coefficients = coefficients(random, width * height);
    int plane = random.nextInt(4);
    int passes = plane == 0 ? 1 : random.nextInt(1, 4);
    BlockSamples samples = samplesOf(coefficients, width);
    BlockFormat format = format(LoneBlock.MB, causal);
    CodedPasses coded = new CodedPasses();
    // The encoder keeps longer words if it is told of the most planes.
    int planes = random.nextBoolean() ? LoneBlock.MB : 31;
    new HtEncoder().encodeSet(format, samples, planes, plane, passes, coded);
    byte[] bytes = Arrays.copyOf(coded.bytes(), coded.end(coded.count() - 1));
    LoneBlock block = new LoneBlock(LoneBlock.MB - 1 - plane, coded.count(), coded.end(0), bytes);

    int[] expected = reconstruct(coefficients, width, plane, passes, causal);
    assertThat(decode(block, format, width, height)).as("our decoder").isEqualTo(expected);
    assertThat(decodeInOpenJpeg(block, width, height, causal)).as("OpenJPEG").isEqualTo(expected);
  }

  @Property(tries = 100, seed = "16")
  void eachSetClaimsTheErrorThatItRemoves(
      @ForAll long seed, @ForAll boolean reversible, @ForAll boolean refined) {
    SplittableRandom random = new SplittableRandom(seed);
    int width = random.nextInt(1, 65);
    BlockSamples samples = samplesOf(coefficients(random, width * random.nextInt(1, 65)), width);
    int planes = Integer.SIZE - Integer.numberOfLeadingZeros(greatest(samples));
    double slope = Math.scalb(1.0, random.nextInt(2 * planes));
    Slopes slopes = refined || random.nextBoolean() ? Slopes.ANY : new Slopes(slope, 4 * slope);
    BlockStyle style = new BlockStyle(BlockStyle.HIGH_THROUGHPUT);
    BlockFormat format = new BlockFormat(Orientation.LL, style, LoneBlock.MB, 0, reversible);
    Effort effort = new Effort(random.nextInt(3), true, refined, slopes);
    CodedPasses coded = new CodedPasses();
    new HtEncoder().encode(format, samples, planes, effort, coded);

    double whole = BlockEncoder.squaredError(samples, planes + 1, reversible);
    double error = whole;
    assertThat(coded.count()).isPositive();
    for (int pass = 0; pass < coded.count(); pass++) {
      error -= coded.errorReduction(pass);
      if (pass % 3 == 0) {
        assertThat(error)
            .isCloseTo(
                BlockEncoder.squaredError(samples, coded.planes() - 1 - pass / 3, reversible),
                within(whole * 1e-12));
      }
    }
  }

  private static int greatest(BlockSamples samples) {
    return Arrays.stream(samples.values()).map(v -> v & BlockSamples.MAGNITUDE).max().orElseThrow();
  }

  private static BlockSamples samplesOf(int[] coefficients, int width) {
    BlockSamples samples = new BlockSamples();
    samples.reset(width, coefficients.length / width);
    for (int i = 0; i < coefficients.length; i++) {
      samples.values()[i / width * samples.stride() + i % width] =
          Math.abs(coefficients[i]) | (coefficients[i] & Integer.MIN_VALUE);
    }
    return samples;
  }

  /** Works out from T.814 7.4 to 7.6 what is left of coefficients after the passes of a set. */
  private static int[] reconstruct(
      int[] coefficients, int width, int plane, int passes, boolean causal) {
    int height = coefficients.length / width;
    int[] result = new int[coefficients.length];
    Arrays.setAll(
        result,
        i ->
            Math.abs(coefficients[i]) >> plane == 0
                ? 0
                : midpoint(coefficients[i], passes == 3 ? plane - 1 : plane));
    for (int top = 0; passes > 1 && top < height; top += 4) {
      int visibleRows = causal ? Math.min(height, top + 4) : height;
      for (int x = 0; x < width; x++) {
        for (int y = top; y < Math.min(height, top + 4); y++) {
          if (result[y * width + x] == 0 && hasNeighbour(result, width, visibleRows, x, y)) {
            result[y * width + x] = midpoint(coefficients[y * width + x], plane - 1);
          }
        }
      }
    }
    return result;
  }

  private static boolean hasNeighbour(int[] values, int width, int rows, int x, int y) {
    boolean any = false;
    for (int row = Math.max(0, y - 1); row < Math.min(rows, y + 2); row++) {
      for (int column = Math.max(0, x - 1); column < Math.min(width, x + 2); column++) {
        any |= values[row * width + column] != 0;
      }
    }
    return any;
  }

  private static int midpoint(int coefficient, int plane) {
    int known = Math.abs(coefficient) >> plane << plane;
    return known == 0 ? 0 : Integer.signum(coefficient) * (known + (1 << plane) / 2);
  }

  /** From dense to sparse and from 4 bits to 15, with at least one magnitude of 4 bits or more. */
  private static int[] coefficients(SplittableRandom random, int count) {
    int bits = random.nextInt(4, 16);
    int gap = random.nextBoolean() ? 1 : 1 << random.nextInt(10);
    int[] values = new int[count];
    for (int i = 0; i < count; i++) {
      int magnitude = random.nextInt(1 << random.nextInt(1, bits + 1));
      values[i] = random.nextInt(gap) > 0 ? 0 : random.nextBoolean() ? magnitude : -magnitude;
    }
    values[random.nextInt(count)] = (1 << bits) - 1;
    return values;
  }

  private static LoneBlock example(String hex) {
    return new LoneBlock(LoneBlock.MB - 2, 3, 11, HexFormat.of().parseHex(hex));
  }

  private static BlockFormat format(int mb, boolean causal) {
    int style = BlockStyle.HIGH_THROUGHPUT | (causal ? BlockStyle.VERTICALLY_CAUSAL : 0);
    return new BlockFormat(Orientation.LL, new BlockStyle(style), mb, 0, true);
  }

  private static CodedBlock segmentsOf(LoneBlock block) {
    CodedBlock coded = new CodedBlock();
    coded.reset(block.zeroPlanes(), 0);
    coded.startSegment();
    coded.extend(1, block.lcup());
    if (block.passes() > 1) {
      coded.startSegment();
      coded.extend(block.passes() - 1, block.bytes().length - block.lcup());
    }
    System.arraycopy(block.bytes(), 0, coded.bytes(), 0, block.bytes().length);
    return coded;
  }

  private static int[] decode(LoneBlock block, BlockFormat format, int width, int height) {
    return decode(new HtDecoder(), block, format, width, height);
  }

  private static int[] decode(
      HtDecoder decoder, LoneBlock block, BlockFormat format, int width, int height) {
    BlockSamples samples = new BlockSamples();
    samples.reset(width, height);
    assertThat(decoder.decode(format, segmentsOf(block), samples)).isEqualTo(Outcome.DECODED);
    int[] coefficients = new int[width * height];
    for (int i = 0; i < coefficients.length; i++) {
      int sample = samples.values()[i / width * samples.stride() + i % width];
      int magnitude = (sample & BlockSamples.MAGNITUDE) >> samples.fractionBits();
      coefficients[i] = sample < 0 ? -magnitude : magnitude;
    }
    return coefficients;
  }

  private static int[] decodeInOpenJpeg(LoneBlock block, int width, int height, boolean causal) {
    int[] samples = Peer.decode(block.codestream(width, height, causal)).get(0).samples();
    return Arrays.stream(samples).map(sample -> sample - LoneBlock.LEVEL_SHIFT).toArray();
  }

  private static byte[] pgm(int[] coefficients, int width, int height) {
    byte[] header = ("P5\n" + width + " " + height + "\n65535\n").getBytes(StandardCharsets.UTF_8);
    ByteBuffer file = ByteBuffer.allocate(header.length + 2 * coefficients.length).put(header);
    for (int coefficient : coefficients) {
      file.putChar((char) (coefficient + LoneBlock.LEVEL_SHIFT));
    }
    return file.array();
  }
}
