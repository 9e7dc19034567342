package org.jj2k.formats.picture;

import java.io.IOException;
import java.io.OutputStream;
import org.jj2k.image.output.ImgWriter;
import org.jj2k.image.output.StripSamples;

/**
 * The base of writers of formats that go to a stream from the top row to the bottom one. The stream
 * stays open.
 */
public abstract class SequentialWriter extends ImgWriter {
  protected final FittedPicture picture;
  protected final OutputStream out;
  private int rowsWritten;

  /** Creates a writer, which writes nothing before its first rows arrive. */
  protected SequentialWriter(FittedPicture picture, OutputStream out) {
    super(picture.channels(), Layout.PIXELS);
    this.picture = picture;
    this.out = out;
  }

  /** Writes all that precedes the first row. */
  protected abstract void begin() throws IOException;

  /** Writes the next full-width rows. */
  protected abstract void writeRows(StripSamples strip) throws IOException;

  /** Writes all that follows the last row. */
  protected void end() throws IOException {}

  @Override
  protected final void store(StripSamples strip) throws IOException {
    inTurn(strip, () -> writeRows(strip));
  }

  /** Writes rows that must be the next, with what precedes the first and follows the last. */
  protected final void inTurn(StripSamples strip, Prepared rows) throws IOException {
    if (strip.area().y() != rowsWritten || strip.area().width() != picture.width()) {
      throw new IllegalStateException(
          "this format takes whole rows from top to bottom; use writeAll");
    }
    if (rowsWritten == 0) {
      begin();
    }
    rows.store();
    rowsWritten = strip.area().bottom();
    if (rowsWritten == picture.height()) {
      end();
    }
  }

  @Override
  public final void flush() throws IOException {
    out.flush();
  }

  @Override
  public void close() throws IOException {
    if (rowsWritten < picture.height()) {
      throw new IOException(
          "only " + rowsWritten + " of " + picture.height() + " rows were written");
    }
    out.flush();
  }
}
