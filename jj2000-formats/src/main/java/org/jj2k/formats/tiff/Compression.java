package org.jj2k.formats.tiff;

import java.util.Map;
import java.util.Set;
import org.jj2k.fileformat.tiff.TiffDirectory;
import org.jj2k.fileformat.tiff.TiffTag;
import org.jj2k.io.Jpeg2000Exception;

/** The values of the Compression tag that are read. */
enum Compression {
  NONE,
  MODIFIED_HUFFMAN,
  GROUP_3,
  GROUP_4,
  LZW,
  OLD_JPEG,
  JPEG,
  DEFLATE,
  PACK_BITS,
  ZSTD,
  JPEG_2000;

  private static final Set<Long> JPEG_2000_CODES = Set.of(33003L, 33004L, 33005L, 34712L);

  private static final Map<Long, String> UNSUPPORTED =
      Map.ofEntries(
          Map.entry(32766L, "NeXT"),
          Map.entry(32771L, "word-aligned CCITT"),
          Map.entry(32809L, "ThunderScan"),
          Map.entry(32909L, "PixarLog"),
          Map.entry(34661L, "JBIG"),
          Map.entry(34676L, "SGILog"),
          Map.entry(34677L, "SGILog24"),
          Map.entry(34887L, "LERC"),
          Map.entry(34892L, "DNG's lossy JPEG"),
          Map.entry(34925L, "LZMA"),
          Map.entry(50001L, "WebP"),
          Map.entry(50002L, "JPEG XL"),
          Map.entry(52546L, "JPEG XL"));

  static Compression of(long code) throws Jpeg2000Exception {
    if (JPEG_2000_CODES.contains(code)) {
      return JPEG_2000;
    }
    return switch ((int) code) {
      case 0, 1 -> NONE;
      case 2 -> MODIFIED_HUFFMAN;
      case 3 -> GROUP_3;
      case 4 -> GROUP_4;
      case 5 -> LZW;
      case 6 -> OLD_JPEG;
      case 7 -> JPEG;
      case 8, 32946 -> DEFLATE;
      case 32773 -> PACK_BITS;

      case 50000 -> ZSTD;
      default ->
          throw new Jpeg2000Exception(
              "TIFF compression "
                  + code
                  + (UNSUPPORTED.containsKey(code) ? " (" + UNSUPPORTED.get(code) + ")" : "")
                  + " is not supported");
    };
  }

  boolean isFax() {
    return this == MODIFIED_HUFFMAN || this == GROUP_3 || this == GROUP_4;
  }

  boolean isJpeg() {
    return this == JPEG || this == OLD_JPEG;
  }

  boolean isJpeg2000() {
    return this == JPEG_2000;
  }

  static boolean isJpeg2000(TiffDirectory tags) {
    return JPEG_2000_CODES.contains(tags.number(TiffTag.COMPRESSION, 1));
  }

  boolean takesPredictor() {
    return this == LZW || this == DEFLATE || this == ZSTD;
  }
}
