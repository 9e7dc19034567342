package org.jj2k.formats.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jj2k.fileformat.tiff.TiffDirectory;
import org.jj2k.fileformat.tiff.TiffField;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.formats.ReadOptions;
import org.jj2k.formats.SourceImage;
import org.jj2k.image.Region;
import org.jj2k.image.SampleType;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.picture.Picture;
import org.jj2k.testimages.Peer;
import org.jj2k.testimages.Plane;
import org.jj2k.testimages.TestImage;
import org.jj2k.testimages.TestImages;
import org.junit.jupiter.api.Test;

/** A window of a slide costs what its own tiles do. */
class WideSlideTest {
  private static final int WIDTH = 100_000;
  private static final int HEIGHT = 1024;

  @Test
  void aWindowNeedsLittleMemoryAndOnlyItsTiles() throws IOException {
    TestImage tile = TestImages.named("jp2-rgb");
    List<Plane> planes = Peer.decode(tile.path());
    int across = planes.get(0).width();
    int down = planes.get(0).height();
    long[] offsets = new long[((WIDTH - 1) / across + 1) * ((HEIGHT - 1) / down + 1)];
    long[] counts = new long[offsets.length];
    TiffDirectory tags = new TiffDirectory();
    Map.of(
            TiffTag.IMAGE_WIDTH,
            WIDTH,
            TiffTag.IMAGE_LENGTH,
            HEIGHT,
            TiffTag.TILE_WIDTH,
            across,
            TiffTag.TILE_LENGTH,
            down,
            TiffTag.BITS_PER_SAMPLE,
            8,
            TiffTag.SAMPLES_PER_PIXEL,
            3,
            TiffTag.PHOTOMETRIC,
            2,
            TiffTag.COMPRESSION,
            33005)
        .forEach((tag, value) -> tags.put(tag, TiffField.Type.LONG, value));
    tags.put(TiffTag.TILE_OFFSETS, TiffField.Type.LONG, offsets);
    tags.put(TiffTag.TILE_BYTE_COUNTS, TiffField.Type.LONG, counts);
    // All tiles but two are the first bytes of the directory, which cannot be decoded.
    Arrays.fill(offsets, 8);
    Arrays.fill(counts, 8);
    int column = WIDTH / across - 1;
    for (int whole : new int[] {0, column}) {
      offsets[whole] = tags.toFile().length;
      counts[whole] = tile.bytes().length;
    }
    tags.put(TiffTag.TILE_OFFSETS, TiffField.Type.LONG, offsets);
    tags.put(TiffTag.TILE_BYTE_COUNTS, TiffField.Type.LONG, counts);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(tags.toFile());
    file.write(tile.bytes());

    ReadOptions options =
        ReadOptions.defaults().withLimits(Limits.defaults().with(Limit.MEMORY, 8 << 20));
    Picture slide =
        SourceImage.open(new ByteBufferRandomAccessIO(file.toByteArray()), options).picture();
    int[] pixels =
        slide.window(new Region(column * across, 0, across, down)).readPixels(SampleType.INT);
    for (int i = 0; i < pixels.length; i++) {
      assertThat(pixels[i]).isEqualTo(planes.get(i % 3).samples()[i / 3]);
    }
  }
}
