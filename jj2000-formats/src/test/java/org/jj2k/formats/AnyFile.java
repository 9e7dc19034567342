package org.jj2k.formats;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jj2k.CheckOptions;
import org.jj2k.DecodeOptions;
import org.jj2k.EncodeOptions;
import org.jj2k.Jpeg2000;
import org.jj2k.RewriteOptions;
import org.jj2k.coding.Progression;
import org.jj2k.fileformat.FileMetadata;
import org.jj2k.formats.map.AuxiliaryXml;
import org.jj2k.formats.map.WorldFile;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.input.ImgReaderArray;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.picture.Picture;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.TestImages;

/**
 * Takes any bytes as a container, a picture of any format, and a file to rewrite. Each must give a
 * result or a checked exception, so whatever escapes from here is a fault. The fuzzer and the
 * mutation test share this.
 */
public final class AnyFile {
  /** Small limits keep the fuzzer on parsing rather than on making large empty pictures. */
  private static final Limits LIMITS =
      Limits.defaults()
          .with(Limit.SAMPLES_FLOOR, 1 << 18)
          .with(Limit.SAMPLES_PER_BYTE, 16)
          .with(Limit.MEMORY, 1 << 25);

  private static final DecodeOptions QUIET =
      DecodeOptions.defaults().withThreads(1).withWarningListener(warning -> {});
  private static final int MOST_IMAGES = 5;

  private interface Work {
    void run() throws IOException;
  }

  /** PDFBox logs all that it mends. */
  private static final Logger PDFBOX = Logger.getLogger("org.apache.pdfbox");

  static {
    PDFBOX.setLevel(Level.OFF);
  }

  private AnyFile() {}

  /** The entry point that Jazzer looks for. */
  public static void fuzzerTestOneInput(byte[] bytes) {
    read(bytes);
  }

  /** Tells whether the bytes gave a picture. */
  static boolean read(byte[] bytes) {
    RandomAccessIO file = new ByteBufferRandomAccessIO(bytes);
    attempt(
        () -> {
          Container container = Container.open(file, LIMITS).orElse(null);
          if (container != null) {
            read(container);
          } else {
            Jpeg2000.rewrite(
                Jpeg2000.open(file, LIMITS),
                RewriteOptions.defaults()
                    .withProgression(Progression.values()[bytes.length % 5])
                    .withWarningListener(warning -> {}),
                OutputStream.nullOutputStream());
          }
        });
    attempt(() -> AuxiliaryXml.apply(bytes, FileMetadata.NONE, 1, 0, left -> {}));
    attempt(() -> WorldFile.read(bytes));
    ReadOptions options = ReadOptions.defaults().withLimits(LIMITS).withDecoding(QUIET);
    return attempt(
        () -> {
          SourceImage image = SourceImage.open(file, options);
          write(image.fit(7, 7).picture());
          // Whatever meaning was found must be one that a file can state.
          if (image.samples().getNumComps() < 10) {
            image.encode(
                EncodeOptions.lossless()
                    .withThreads(1)
                    .withHighThroughput(true)
                    .withWarningListener(warning -> {}),
                OutputStream.nullOutputStream());
          }
        });
  }

  private static void read(Container container) throws IOException {
    int count = Math.min(MOST_IMAGES, container.count());
    for (int each = 0; each < MOST_IMAGES; each++) {
      int index = each;
      if (index < count) {
        attempt(() -> container.describe(index));
        attempt(() -> write(container.picture(index, QUIET)));
      }
      attempt(() -> container.indicesOnPage(index + 1));
      attempt(() -> write(container.field(index + 1, QUIET)));
    }
    CheckOptions quick = CheckOptions.defaults().withQuick(true).withLimits(LIMITS).withThreads(1);
    container.check(
        IntStream.range(0, count).boxed().toList(), (index, bytes) -> Jpeg2000.check(bytes, quick));
  }

  private static void write(Picture picture) throws IOException {
    WriteOptions options =
        WriteOptions.of(PictureFormat.TIFF)
            .withValues(picture.width() == 7)
            .withWarningListener(warning -> {});
    SourceImage.of(picture).write(options, OutputStream.nullOutputStream());
  }

  private static boolean attempt(Work work) {
    try {
      work.run();
      return true;
    } catch (IOException refused) {
      if (refused.getCause() instanceof OutOfMemoryError || refused.getMessage() == null) {
        throw new AssertionError(refused);
      }
      return false;
    }
  }

  /** Writes the fuzzer's seeds into a folder. */
  public static void main(String[] arguments) throws IOException {
    List<byte[]> seeds = seeds(true);
    seeds.addAll(seeds(false));
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(Path.of(arguments[0], String.valueOf(i)), seeds.get(i));
    }
  }

  /**
   * Returns containers, or else maps, their sidecars, and pictures and floats in several formats.
   */
  static List<byte[]> seeds(boolean containers) throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    String names =
        containers ? ".*\\.(dcm|grib2|mxf|mj2|mov|mp4|pdf|ntf|tif)" : ".*\\.(jp2|xml|j2w)";
    for (Path folder :
        List.of(
            TestImages.container(""), TestImages.root().resolve("testimages/released/inputs"))) {
      try (Stream<Path> files = Files.list(folder)) {
        files
            .filter(file -> file.toString().matches(names))
            .sorted()
            .map(Bytes::read)
            .forEach(seeds::add);
      }
    }
    for (String name :
        containers ? List.<String>of() : List.of("jp2-rgb", "jp2-grey-s16", "jp2-xml-uuid")) {
      seeds.add(TestImages.named(name).bytes());
      for (PictureFormat format : List.of(PictureFormat.PNG, PictureFormat.NPY)) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (SourceImage image = SourceImage.open(TestImages.named(name).path())) {
          image.fit(9, 9).write(WriteOptions.of(format).withWarningListener(warning -> {}), out);
        }
        seeds.add(out.toByteArray());
      }
    }
    if (!containers) {
      addFloats(seeds);
    }
    return seeds;
  }

  private static void addFloats(List<byte[]> seeds) throws IOException {
    int[] bits = new Random(1).ints(5 * 4 * 3).toArray();
    SourceImage image =
        SourceImage.of(
            ImgReaderArray.ofPixels(5, 4, 3, ComponentFormat.FLOAT32, bits), FileMetadata.NONE);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    image.encode(EncodeOptions.lossless().withHighThroughput(true), out);
    seeds.add(out.toByteArray());
    for (PictureFormat format : List.of(PictureFormat.TIFF, PictureFormat.NPY, PictureFormat.PFM)) {
      out.reset();
      image.write(WriteOptions.of(format), out);
      seeds.add(out.toByteArray());
    }
  }
}
