package org.jj2k;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jj2k.fileformat.FileFormatBoxes;
import org.jj2k.image.Region;
import org.jj2k.io.MappedRandomAccessFile;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.Samples;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "files are not sparse by default")
class LargeFileTest {
  private static final int FREE_BOX = 0x66726565;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "tlm-plt-tile-parts, 4294966296",
    "tlm-plt-tile-parts, 5000000000",
    "tiles, 5000000000"
  })
  void aWindowDecodesAcrossAndPastFourGibibytes(String name, long start) throws IOException {
    TestImage test = TestImages.named(name);
    Path path = folder.resolve("sparse.jp2");
    byte[] boxed = TestImages.named("jp2-rgb").bytes();
    int header = (int) Jpeg2000.open(boxed).fileFormat().getFirstCodeStreamPos() - 8;
    try (var out = new RandomAccessFile(path.toFile(), "rw")) {
      out.write(Arrays.copyOf(boxed, header));
      out.writeInt(1);
      out.writeInt(FREE_BOX);
      out.writeLong(start - 8 - header);
      out.seek(start - 8);
      out.writeInt(8 + test.bytes().length);
      out.writeInt(FileFormatBoxes.CONTIGUOUS_CODESTREAM_BOX);
      out.write(test.bytes());
    }
    Plane whole = test.expected().get(0);
    int x = whole.width() / 3;
    int y = whole.height() / 3;
    DecodeOptions window = Decoded.STRICT.withRegion(new Region(x, y, x, y));
    List<Plane> expected = test.expected().stream().map(plane -> plane.crop(x, y, x, y)).toList();

    Samples.verifyExact("buffered", Decoded.planes(path, window), expected);
    try (var mapped = new MappedRandomAccessFile(path);
        Jpeg2000Image image = Jpeg2000.open(mapped)) {
      assertThat(image.fileFormat().getFirstCodeStreamPos()).isEqualTo(start);
      Samples.verifyExact("mapped", Decoded.planes(image, window), expected);
    }
  }
}
