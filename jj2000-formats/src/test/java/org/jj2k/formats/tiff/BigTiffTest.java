package org.jj2k.formats.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.formats.picture.FittedPicture;
import org.jj2k.image.output.ImgWriter;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** TwelveMonkeys parses the directory, and the samples are taken from where that says. */
class BigTiffTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "large-rgb",
        "grey-53",
        "jp2-rgb-u16",
        "jp2-rgba",
        "jp2-icc-rgb",
        "jp2-resolution"
      })
  void holdsTheSamplesAndTheTagsOfPlainTiff(String name) throws IOException {
    TestImage test = TestImages.named(name);
    byte[] file = write(test, 0);
    assertThat(file).startsWith('I', 'I', 43, 0, 8, 0, 0, 0);
    Directory big = parse(file);
    Directory plain = parse(write(test, Long.MAX_VALUE));
    assertThat(big.size()).isEqualTo(plain.size());
    plain.forEach(
        tag -> {
          if (!tag.getIdentifier().equals(TIFF.TAG_STRIP_OFFSETS)) {
            assertThat(big.getEntryById(tag.getIdentifier()).getValue()).isEqualTo(tag.getValue());
          }
        });

    List<Plane> planes = test.expected();
    Plane first = planes.get(0);
    assertThat(numbers(big, TIFF.TAG_IMAGE_WIDTH)).containsExactly(first.width());
    assertThat(numbers(big, TIFF.TAG_IMAGE_HEIGHT)).containsExactly(first.height());
    assertThat(numbers(big, TIFF.TAG_BITS_PER_SAMPLE))
        .hasSize(planes.size())
        .containsOnly(first.depth());
    int[] offsets = numbers(big, TIFF.TAG_STRIP_OFFSETS);
    int[] lengths = numbers(big, TIFF.TAG_STRIP_BYTE_COUNTS);
    int[][] samples = new int[planes.size()][first.samples().length];
    int perStrip = numbers(big, TIFF.TAG_ROWS_PER_STRIP)[0] * first.width() * planes.size();
    for (int strip = 0; strip < offsets.length; strip++) {
      ByteBuffer in =
          ByteBuffer.wrap(file, offsets[strip], lengths[strip]).order(ByteOrder.LITTLE_ENDIAN);
      for (int i = strip * perStrip; in.hasRemaining(); i++) {
        samples[i % planes.size()][i / planes.size()] =
            first.depth() == 8 ? in.get() & 0xFF : in.getChar();
      }
    }
    assertThat(samples).isDeepEqualTo(planes.stream().map(Plane::samples).toArray(int[][]::new));
  }

  @Test
  void isChosenOnlyPastTheLimit() throws IOException {
    TestImage test = TestImages.named("grey-53");
    int plainLength = write(test, Long.MAX_VALUE).length;
    assertThat(write(test, plainLength)).startsWith('I', 'I', 42, 0);
    assertThat(write(test, plainLength - 1)).startsWith('I', 'I', 43, 0);
  }

  private static byte[] write(TestImage test, long plainLimit) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Jpeg2000Image image = Jpeg2000.open(test.path())) {
      FittedPicture picture =
          new FittedPicture(
              image.pipeline(),
              image.color(),
              image.resolution(),
              FileMetadata.NONE,
              List.of(),
              image.components().get(0).depth(),
              null);
      try (ImgWriter writer = new ImgWriterTIFF(picture, out, false, plainLimit)) {
        writer.writeAll();
      }
    }
    return out.toByteArray();
  }

  private static Directory parse(byte[] file) throws IOException {
    try (var in = new MemoryCacheImageInputStream(new ByteArrayInputStream(file))) {
      return new TIFFReader().read(in);
    }
  }

  private static int[] numbers(Directory directory, int tag) {
    Object value = directory.getEntryById(tag).getValue();
    return value instanceof Number one
        ? new int[] {one.intValue()}
        : IntStream.range(0, Array.getLength(value))
            .map(i -> ((Number) Array.get(value, i)).intValue())
            .toArray();
  }
}
