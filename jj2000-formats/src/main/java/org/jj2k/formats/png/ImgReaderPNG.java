package org.jj2k.formats.png;

import static org.jj2k.io.WarningKind.DAMAGE;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.Consumer;
import org.jj2k.formats.picture.Trailer;
import org.jj2k.image.ComponentFormat;
import org.jj2k.image.input.ImgReader;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import org.jj2k.io.RandomAccessIO;
import org.jj2k.io.Warning;
import org.jj2k.picture.Picture;

/**
 * A source over the samples of a PNG file as they are stored. A transparent colour becomes an alpha
 * component.
 */
public final class ImgReaderPNG extends ImgReader {
  /** Deflate can make at most this many bytes of one. */
  private static final int GREATEST_RATIO = 1032;

  private final PngHeader header;
  private final PngRows rows;

  /**
   * The samples of the colour that stands for a transparent pixel; none if there is no such colour.
   */
  private final int[] transparent;

  private ImgReaderPNG(PngHeader header, PngRows rows, int[] transparent) {
    super(
        header.width(),
        header.height(),
        Collections.nCopies(
            header.channels() + (transparent.length > 0 ? 1 : 0),
            new ComponentFormat(header.depth(), false)));
    this.header = header;
    this.rows = rows;
    this.transparent = transparent;
  }

  public static boolean recognizes(byte[] start) {
    return Arrays.equals(
        start, 0, PngChunks.SIGNATURE.length, PngChunks.SIGNATURE, 0, PngChunks.SIGNATURE.length);
  }

  /** Opens a file, which must stay open while its samples are read. */
  public static Picture open(RandomAccessIO file, Limits limits, Consumer<Warning> warn)
      throws IOException {
    PngChunks chunks = new PngChunks(file);
    PngChunks.Chunk chunk = chunks.at(PngChunks.SIGNATURE.length);
    if (chunk == null || !chunk.type().equals("IHDR") || chunk.length() >= 256) {
      throw new Jpeg2000Exception("cannot read the PNG image: it has no header");
    }
    PngHeader header = PngHeader.parse(chunks.read(chunk));
    PngMetadata metadata = new PngMetadata(header, limits, warn);
    PngChunks.Chunk data = null;
    long next = chunk.end();
    while ((chunk = chunks.at(next)) != null && !chunk.type().equals("IEND")) {
      next = chunk.end();
      if (chunk.type().equals("IDAT")) {
        data = data == null ? chunk : data;
      } else {
        metadata.add(chunks, chunk);
      }
    }
    long rowLength = header.rowLength(header.width());
    if (data == null
        || chunks.typeAt(next).equals("IDAT")
        || (double) rowLength * header.height() > (double) GREATEST_RATIO * file.length()) {
      throw new Jpeg2000Exception("cannot read the PNG image: it is cut short");
    }
    if (!chunks.typeAt(next).equals("IEND")) {
      String fault = "the PNG file is cut short, or a chunk has a false length";
      warn.accept(DAMAGE.warning(fault + ", so whatever followed is lost", next));
    } else if (chunk != null) {
      Trailer.loss(file, chunk.end(), "PNG").ifPresent(warn);
    }
    limits.check(
        Limit.MEMORY,
        rowLength > Integer.MAX_VALUE / 8
            ? Long.MAX_VALUE
            : rowLength * (header.interlaced() ? header.height() + 2L : 2),
        -1);
    PngChunks.Chunk first = data;
    PngRows rows = new PngRows(header, () -> chunks.imageData(first), metadata.entries(), warn);
    ImgReaderPNG reader = new ImgReaderPNG(header, rows, metadata.transparentColor());
    return Picture.of(reader, metadata.toBoxes(), metadata.comments(), limits);
  }

  @Override
  protected void readRow(int c, int x, int y, int width, int[] into) throws IOException {
    byte[] row = rows.get(y);
    int channels = header.channels();
    int depth = header.depth();
    if (c < channels) {
      for (int i = 0; i < width; i++) {
        into[i] = PngRows.sample(row, (x + i) * channels + c, depth);
      }
      return;
    }
    for (int i = 0; i < width; i++) {
      int differences = 0;
      for (int k = 0; k < channels; k++) {
        differences |= PngRows.sample(row, (x + i) * channels + k, depth) ^ transparent[k];
      }
      into[i] = differences == 0 ? 0 : (1 << depth) - 1;
    }
  }
}
