package org.jj2k.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32;
import org.jj2k.EncodeOptions;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.testimages.Peer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A damaged PNG, BMP, GIF or JPEG file gives an image or a checked exception. */
class PictureMutationTest {
  private static final int MUTATIONS = Integer.getInteger("jj2k.mutations", 3000) / 10;
  private static final ReadOptions TIGHT =
      ReadOptions.defaults()
          .withWarningListener(warning -> {})
          .withLimits(Limits.defaults().with(Limit.MEMORY, 1 << 16));

  @ParameterizedTest
  @CsvSource({
    "png, -interlace PNG -depth 16",
    "png, -colors 7 -transparent white -set gamma 1",
    "png, -colorspace gray -depth 2 -density 300",
    "bmp, -alpha set -define bmp:subtype=ARGB4444",
    "bmp, -alpha set",
    "gif, -colors 4",
    "jpg, -interlace JPEG"
  })
  void mutatedFilesGiveAnImageOrACheckedException(
      String suffix, String options, @TempDir Path folder) throws IOException {
    Path file = folder.resolve("seed." + suffix);
    List<Object> arguments =
        new ArrayList<>(List.of("rose:", "-resize", "9x6", "-set", "comment", "text"));
    arguments.addAll(List.of(options.split(" ")));
    arguments.addAll(List.of("-define", "png:exclude-chunks=date,time", file));
    Peer.CONVERT.succeed(arguments);
    byte[] seed = Files.readAllBytes(file);
    Random random = new Random(1);
    int read = 0;
    for (int i = 0; i < MUTATIONS; i++) {
      byte[] bytes = seed.clone();
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        int span = random.nextBoolean() ? bytes.length : Math.min(bytes.length, 80);
        bytes[random.nextInt(span)] =
            (byte) (random.nextBoolean() ? random.nextInt(9) : random.nextInt());
      }
      if (suffix.equals("png")) {
        mendChecksums(bytes);
      }
      try {
        read += converts(bytes) ? 1 : 0;
      } catch (RuntimeException e) {
        throw new AssertionError("mutation " + i + ": " + HexFormat.of().formatHex(bytes), e);
      }
    }
    assertThat(read).isBetween(MUTATIONS / 50, MUTATIONS * 9 / 10);
  }

  private static boolean converts(byte[] bytes) {
    try (SourceImage image = SourceImage.open(new ByteBufferRandomAccessIO(bytes), TIGHT)) {
      image.encode(
          EncodeOptions.lossless().withHighThroughput(true).withWarningListener(warning -> {}),
          OutputStream.nullOutputStream());
      return true;
    } catch (IOException refused) {
      return false;
    }
  }

  /** Otherwise no change would get past the checksum of its chunk. */
  private static void mendChecksums(byte[] png) {
    ByteBuffer file = ByteBuffer.wrap(png);
    for (int at = 8; at <= png.length - 12; at += 12 + file.getInt(at)) {
      int length = file.getInt(at);
      if (length < 0 || length > png.length - 12 - at) {
        return;
      }
      CRC32 crc = new CRC32();
      crc.update(png, at + 4, length + 4);
      file.putInt(at + 8 + length, (int) crc.getValue());
    }
  }
}
