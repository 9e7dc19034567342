package org.jj2k.formats.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jj2k.fileformat.tiff.TiffDirectory;
import org.jj2k.fileformat.tiff.TiffField;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.Peer;

/** Makes TIFF files in a folder with libtiff and GDAL, and asks GDAL what they hold. */
final class TiffMaker {
  static final int WIDTH = 75;
  static final int HEIGHT = 53;

  private final Path folder;
  private int made;

  TiffMaker(Path folder) {
    this.folder = folder;
  }

  /** Returns bytes with flat runs, slopes, repeats and noise, so that every coding has work. */
  static byte[] mixture(int length) {
    Random random = new Random(length);
    byte[] bytes = new byte[length];
    for (int at = 0; at < length; ) {
      int kind = random.nextInt(5);
      int value = random.nextInt(256);
      int distance = 1 + random.nextInt(at + 1);
      for (int end = Math.min(length, at + 1 + random.nextInt(200)); at < end; at++) {
        bytes[at] =
            (byte)
                switch (kind) {
                  case 0 -> value;
                  case 1 -> value + at / 3;
                  case 2 -> at < distance ? 0 : bytes[at - distance];
                  case 3 -> (int) (random.nextGaussian() * 6);
                  default -> random.nextInt();
                };
      }
    }
    return bytes;
  }

  Path fresh(String suffix) {
    return folder.resolve(made++ + suffix);
  }

  Path write(byte[] bytes, String suffix) throws IOException {
    return Files.write(fresh(suffix), bytes);
  }

  /** Makes a plain file of mixed content; the type and the colours are in raw2tiff's words. */
  Path plain(int bands, String type, String colors) throws IOException {
    int size = type.endsWith("byte") ? 1 : type.endsWith("short") ? 2 : 4;
    return plain(mixture(WIDTH * HEIGHT * bands * size), WIDTH, HEIGHT, bands, type, colors);
  }

  Path plain(byte[] pixels, int width, int height, int bands, String type, String colors)
      throws IOException {
    String options = "-M -c none -w %d -l %d -b %d -d %s -p %s";
    return run(
        Peer.RAW2TIFF,
        options.formatted(width, height, bands, type, colors),
        write(pixels, ".raw"));
  }

  Path tiffcp(String options, Path... sources) {
    return run(Peer.TIFFCP, options, sources);
  }

  Path gdal(String options, Path source) {
    return run(Peer.GDAL_TRANSLATE, "--config GDAL_PAM_ENABLED NO " + options, source);
  }

  Path run(Peer tool, String options, Path... sources) {
    Path out = fresh(".tif");
    tool.succeed(words(options, Stream.concat(Stream.of(sources), Stream.of(out)).toArray()));
    return out;
  }

  static Path set(Path file, String tagAndValues) {
    Peer.TIFFSET.succeed(words("-s " + tagAndValues, file));
    return file;
  }

  /** Returns the samples that GDAL reads, band after band; {@code raw} keeps CMYK and YCbCr. */
  int[] judge(Path file, boolean raw) throws IOException {
    Path out = fresh(".bin");
    String source = (raw ? "GTIFF_RAW:" : "") + file;
    Peer.GDAL_TRANSLATE.succeed(words("-of ENVI -ot Int32 -co INTERLEAVE=BSQ", source, out));
    IntBuffer numbers =
        ByteBuffer.wrap(Files.readAllBytes(out)).order(ByteOrder.nativeOrder()).asIntBuffer();
    int[] values = new int[numbers.remaining()];
    numbers.get(values);
    return values;
  }

  /** Wraps one strip, for the kinds that no tool writes. The strip starts at byte 8. */
  Path wrap(byte[] strip, int width, int height, int bands, Consumer<TiffDirectory> more)
      throws IOException {
    TiffDirectory tags = new TiffDirectory();
    tags.put(TiffTag.IMAGE_WIDTH, TiffField.Type.LONG, width);
    tags.put(TiffTag.IMAGE_LENGTH, TiffField.Type.LONG, height);
    tags.put(TiffTag.SAMPLES_PER_PIXEL, TiffField.Type.SHORT, bands);
    tags.put(
        TiffTag.BITS_PER_SAMPLE,
        TiffField.Type.SHORT,
        LongStream.generate(() -> 8).limit(bands).toArray());
    tags.put(TiffTag.PHOTOMETRIC, TiffField.Type.SHORT, bands < 3 ? 1 : 2);
    tags.put(TiffTag.STRIP_OFFSETS, TiffField.Type.LONG, 8);
    tags.put(TiffTag.STRIP_BYTE_COUNTS, TiffField.Type.LONG, strip.length);
    more.accept(tags);
    byte[] body = Arrays.copyOf(strip, (strip.length + 1) & ~1);
    int at = 8 + body.length;
    return write(
        Bytes.concat(TiffDirectory.header(false, at), body, tags.toBytes(false, at)), ".tif");
  }

  static List<Object> words(String options, Object... more) {
    return Stream.concat(
            Stream.of(options.split(" ")).filter(word -> !word.isEmpty()), Stream.of(more))
        .toList();
  }
}
