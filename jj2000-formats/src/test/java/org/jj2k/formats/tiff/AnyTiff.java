package org.jj2k.formats.tiff;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jj2k.EncodeOptions;
import org.jj2k.fileformat.tiff.TiffField;
import org.jj2k.fileformat.tiff.TiffFile;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.formats.ReadOptions;
import org.jj2k.formats.SourceImage;
import org.jj2k.image.BlkImgDataSrc;
import org.jj2k.image.Region;
import org.jj2k.io.ByteBufferRandomAccessIO;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.testimages.Bytes;
import org.jj2k.testimages.Peer;

/**
 * Reads any bytes as TIFF. That must give an image or a checked exception, so whatever escapes from
 * here is a fault. The fuzzer and the mutation test share this.
 */
public final class AnyTiff {
  /** Small limits keep the fuzzer on parsing rather than on making large empty pictures. */
  private static final ReadOptions TIGHT =
      ReadOptions.defaults()
          .withThreads(1)
          .withWarningListener(warning -> {})
          .withLimits(
              Limits.defaults()
                  .with(Limit.SAMPLES_FLOOR, 1 << 19)
                  .with(Limit.SAMPLES_PER_BYTE, 16)
                  .with(Limit.MEMORY, 1 << 25));

  private AnyTiff() {}

  /** The entry point that Jazzer looks for. */
  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    read(bytes);
  }

  /** Tells whether the bytes gave an image. */
  static boolean read(byte[] bytes) throws IOException {
    if (!TiffFile.recognizes(bytes)) {
      return false;
    }
    try (SourceImage image = SourceImage.open(new ByteBufferRandomAccessIO(bytes), TIGHT)) {
      BlkImgDataSrc samples = image.samples();
      for (int c = 0; c < samples.getNumComps(); c++) {
        Region all = new Region(0, 0, samples.getCompImgWidth(c), samples.getCompImgHeight(c));
        ReadTiff.window(samples, c, all);
      }
      // Whatever meaning was found must be one that a file can state.
      if (bytes.length % 4 == 0 && samples.getNumComps() < 10) {
        image.encode(
            EncodeOptions.lossless().withHighThroughput(true).withWarningListener(warning -> {}),
            OutputStream.nullOutputStream());
      }
      return true;
    } catch (Jpeg2000Exception refused) {
      return false;
    }
  }

  /** Writes the fuzzer's seeds into a folder, by way of a scratch folder. */
  public static void main(String[] arguments) throws IOException {
    List<byte[]> seeds = seeds(new TiffMaker(Path.of(arguments[1])));
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(Path.of(arguments[0], i + ".tif"), seeds.get(i));
    }
  }

  static List<byte[]> seeds(TiffMaker make) throws IOException {
    byte[] pixels = TiffMaker.mixture(24 * 20 * 6);
    Path rgb = make.plain(pixels, 24, 20, 3, "byte", "rgb");
    Path bilevel = make.gdal("-b 1 -co NBITS=1 -scale 0 255 0 1 -a_srs EPSG:4326", rgb);
    Path deep = make.plain(pixels, 24, 20, 3, "short", "cielab");
    Path palette = make.fresh(".tif");
    Peer.CONVERT.succeed(TiffMaker.words("-colors 16 -depth 4 -type Palette", rgb, palette));
    Path codestream = make.fresh(".j2k");
    Peer.OPJ_COMPRESS.succeed(List.of("-i", rgb, "-o", codestream, "-n", 2, "-r", 4));
    return Stream.of(
            bilevel,
            palette,
            make.tiffcp("-c packbits -p separate -r 7", rgb),
            make.tiffcp("-c lzw:2 -B -t -w 16 -l 16", deep),
            make.tiffcp("-c zip -8", rgb, bilevel),
            make.tiffcp("-c zstd:p19", deep),
            make.tiffcp("-c jpeg -r 16", rgb),
            make.tiffcp("-c g3:2d", bilevel),
            make.tiffcp("-c g4", bilevel),
            make.wrap(
                pixels, 24, 20, 3, tags -> tags.put(TiffTag.PHOTOMETRIC, TiffField.Type.SHORT, 6)),
            make.wrap(
                Bytes.read(codestream),
                24,
                20,
                3,
                tags -> tags.put(TiffTag.COMPRESSION, TiffField.Type.SHORT, 33003)))
        .map(Bytes::read)
        .toList();
  }
}
