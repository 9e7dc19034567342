package org.jj2k.image.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.jj2k.image.BlkImgDataSrc;

/**
 * Writes each component to a PGX stream of its own, which is open from its first row to its last.
 */
final class PgxSeries extends ImgWriter {
  private final ImgWriterPGX.Streams streams;
  private final Map<Integer, OutputStream> open = new HashMap<>();
  private final int[] rowsWritten;
  private boolean closed;

  PgxSeries(ImgWriterPGX.Streams streams, BlkImgDataSrc source) {
    super(source, Layout.PLANES);
    this.streams = streams;
    this.rowsWritten = new int[source.getNumComps()];
  }

  @Override
  public void flush() throws IOException {
    for (OutputStream out : open.values()) {
      out.flush();
    }
  }

  @Override
  public void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    for (int c = 0; c < rowsWritten.length; c++) {
      if (open.containsKey(c) || (!hasFailed() && isEmpty(c))) {
        // A subsampled component of a tiny image has no samples, but still gets its header.
        stream(c).close();
      }
    }
    for (int c = 0; c < rowsWritten.length && !hasFailed(); c++) {
      if (!isEmpty(c) && rowsWritten[c] < source.getCompImgHeight(c)) {
        throw new IOException(
            "only " + rowsWritten[c] + " rows of component " + c + " were written");
      }
    }
  }

  @Override
  protected void store(StripSamples strip) throws IOException {
    int c = strip.component();
    if (strip.area().y() != rowsWritten[c] || strip.area().width() != source.getCompImgWidth(c)) {
      throw new IllegalStateException("a stream takes samples only in order; use writeAll");
    }
    OutputStream out = stream(c);
    out.write(strip.bytes(ByteOrder.BIG_ENDIAN), 0, strip.length() * strip.bytesPerSample());
    rowsWritten[c] = strip.area().bottom();
    if (rowsWritten[c] == source.getCompImgHeight(c)) {
      open.remove(c);
      out.close();
    }
  }

  private boolean isEmpty(int c) {
    return source.getGeometry().componentArea(c).isEmpty();
  }

  private OutputStream stream(int c) throws IOException {
    OutputStream out = open.get(c);
    if (out == null) {
      out = streams.open(c);
      open.put(c, out);
      out.write(ImgWriterPGX.header(source, c).getBytes(StandardCharsets.US_ASCII));
    }
    return out;
  }
}
