package org.jj2k.formats.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.DeflaterOutputStream;
import org.jj2k.fileformat.tiff.TiffDirectory;
import org.jj2k.fileformat.tiff.TiffField;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.testimages.Peer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sizes, counts and offsets that do not agree with the data. */
class TiffSizeTest {
  private TiffMaker make;

  @BeforeEach
  void start(@TempDir Path folder) {
    make = new TiffMaker(folder);
  }

  private static Consumer<TiffDirectory> with(int tag, long value) {
    return tags -> tags.put(tag, TiffField.Type.LONG, value);
  }

  @ParameterizedTest
  @CsvSource({
    "none, 256, 70, longer rows",
    "zip, 256, 70, does not end with its rows",
    "none, 257, 32, 'it has 4 strips, of which its size takes 2'"
  })
  void aSizeThatIsTooSmallIsDamage(String coding, int tag, short size, String cause)
      throws IOException {
    Path file = make.tiffcp("-r 16 -c " + coding, make.plain(1, "byte", "minisblack"));
    // libtiff itself would cut the lists of strips to a new size.
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.nativeOrder());
    int entry = bytes.getInt(4) + 2;
    while (bytes.getChar(entry) != tag) {
      entry += 12;
    }
    bytes.putShort(entry + 8, size);
    assertThat(ReadTiff.of(Files.write(file, bytes.array())).warnings())
        .singleElement()
        .asString()
        .contains(cause);
  }

  @Test
  void aLoneStripIsFilledOnlyWithAWarningOfDamage() throws IOException {
    Path file = make.wrap(new byte[200], 10, 12, 1, with(TiffTag.STRIP_BYTE_COUNTS, 100));
    assertThat(ReadTiff.of(file).warnings()).singleElement().asString().contains("what follows it");
  }

  @Test
  void aLoneStripMayBeFilledUpWithZerosButNotWithPixels() throws IOException {
    for (byte spare : new byte[] {0, 1}) {
      ByteArrayOutputStream strip = new ByteArrayOutputStream();
      try (OutputStream out = new DeflaterOutputStream(strip)) {
        out.write(new byte[] {5, 6, 0, spare});
      }
      Consumer<TiffDirectory> tags =
          with(TiffTag.COMPRESSION, 8).andThen(with(TiffTag.ROWS_PER_STRIP, 2));
      ReadTiff read = ReadTiff.of(make.wrap(strip.toByteArray(), 2, 1, 1, tags));
      assertThat(read.values()).containsExactly(5, 6);
      assertThat(read.warnings()).hasSize(spare);
    }
  }

  @ParameterizedTest
  @CsvSource({"4, offset is false", "12, cut short"})
  void neitherTheHeaderNorTheDirectoryIsReadAsPixels(int offset, String cause) throws IOException {
    Path file = make.wrap(new byte[100], 10, 10, 1, with(TiffTag.STRIP_OFFSETS, offset));
    assertThatThrownBy(() -> ReadTiff.of(file)).hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({"JPEG, 0", "none, 200"})
  void jpegThatLacksAScanOrIsBothSloppyAndCutIsAnError(String interlace, int kept)
      throws IOException {
    Path jpeg = make.fresh(".jpg");
    Peer.CONVERT.succeed(List.of("rose:", "-colorspace", "gray", "-interlace", interlace, jpeg));
    byte[] bytes = Files.readAllBytes(jpeg);
    int scan = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("\377\332");
    // The last coefficient of the scan, which some writers leave zero.
    bytes[scan + 8] = 0;
    Path file =
        make.wrap(Arrays.copyOf(bytes, scan + kept), 70, 46, 1, with(TiffTag.COMPRESSION, 7));
    assertThatThrownBy(() -> ReadTiff.of(file)).hasMessageContaining("its JPEG data is damaged");
  }
}
