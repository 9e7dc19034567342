package org.jj2k.formats.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.jj2k.fileformat.tiff.TiffFile;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.formats.ReadOptions;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limit;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Limits;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Damaged and hostile files get an error that names the cause, and never made-up samples. */
class TiffDamageTest {
  private static final int MUTATIONS = Integer.getInteger("jj2k.mutations", 3000);

  private TiffMaker make;

  @BeforeEach
  void start(@TempDir Path folder) {
    make = new TiffMaker(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "packbits", "lzw", "zip", "zstd", "jpeg", "g3", "g3:2d", "g4"})
  void aStripThatIsCutShortIsAnError(String coding) throws IOException {
    Path plain = make.plain(1, "byte", "minisblack");
    plain = coding.startsWith("g") ? make.gdal("-co NBITS=1 -scale 0 255 0 1", plain) : plain;
    ByteBuffer file =
        ByteBuffer.wrap(Files.readAllBytes(make.tiffcp("-L -r 32 -c " + coding, plain)));
    long[] counts = TiffFile.parse(file.array()).orElseThrow().numbers(TiffTag.STRIP_BYTE_COUNTS);
    file.order(ByteOrder.LITTLE_ENDIAN);
    int entry = file.getInt(4) + 2;
    while (file.getChar(entry) != TiffTag.STRIP_BYTE_COUNTS) {
      entry += 12;
    }
    boolean inEntry = file.getChar(entry + 2) == 3;
    file.putShort(inEntry ? entry + 8 : file.getInt(entry + 8), (short) (counts[0] * 3 / 4));
    assertThatThrownBy(() -> ReadTiff.of(make.write(file.array(), ".tif")))
        .isInstanceOf(Jpeg2000Exception.class)
        .hasMessageContaining("cannot read TIFF strip 0");
  }

  @Test
  void noChangeToDeflateDataGoesUnnoticed() throws IOException {
    Path file = make.tiffcp("-c zip -t -w 80 -l 64", make.plain(1, "byte", "minisblack"));
    int[] expected = make.judge(file, true);
    byte[] sound = Files.readAllBytes(file);
    long end = 8 + TiffFile.parse(sound).orElseThrow().number(TiffTag.TILE_BYTE_COUNTS, 0);
    int refused = 0;
    for (int at = 8; at < end; at += 7) {
      byte[] bytes = sound.clone();
      bytes[at] ^= (byte) (1 << (at % 8));
      try {
        ReadTiff read = ReadTiff.of(Files.write(file, bytes));
        assertThat(Arrays.equals(read.values(), expected) || !read.warnings().isEmpty()).isTrue();
      } catch (Jpeg2000Exception noticed) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(100);
  }

  @ParameterizedTest
  @CsvSource({"100000, 100000, samples-per-byte", "100000000, 1, memory"})
  void aSmallFileCannotClaimAHugeImage(int width, int height, String limit) throws IOException {
    Path file = make.wrap(new byte[2], width, height, 1, tags -> {});
    Limits limits = Limits.defaults().with(Limit.MEMORY, 1 << 26);
    assertThatThrownBy(() -> ReadTiff.of(file, ReadOptions.defaults().withLimits(limits)))
        .isInstanceOf(LimitExceededException.class)
        .hasMessageContaining("'" + limit + "'");
  }

  @Test
  void mutatedFilesGiveAnImageOrACheckedException() throws IOException {
    List<byte[]> seeds = AnyTiff.seeds(make);
    Random random = new Random(1);
    int read = 0;
    for (int i = 0; i < MUTATIONS; i++) {
      byte[] bytes = seeds.get(i % seeds.size()).clone();
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        // libtiff puts the directory last.
        int span = random.nextBoolean() ? bytes.length : Math.min(bytes.length, 250);
        int value = random.nextBoolean() ? random.nextInt(9) : random.nextInt();
        bytes[bytes.length - 1 - random.nextInt(span)] = (byte) value;
      }
      try {
        read += AnyTiff.read(Arrays.copyOf(bytes, bytes.length + random.nextInt(4))) ? 1 : 0;
      } catch (IOException | RuntimeException e) {
        throw new AssertionError("mutation " + i + ": " + HexFormat.of().formatHex(bytes), e);
      }
    }
    assertThat(read).isBetween(MUTATIONS / 10, MUTATIONS * 9 / 10);
  }

  @Test
  void whatTheFuzzerFoundStaysMended() throws IOException {
    try (Stream<Path> found = Files.list(TestImages.root().resolve("fuzz/findings"))) {
      assertThat(found).isNotEmpty().allSatisfy(file -> AnyTiff.read(Bytes.read(file)));
    }
  }
}
