package org.jj2k.formats.pdf;

import java.io.IOException;
import org.apache.pdfbox.io.RandomAccessRead;
import org.apache.pdfbox.io.RandomAccessReadView;
import org.jj2k.codestream.marker.ByteReader;
import org.jj2k.io.RandomAccessIO;
import org.jspecify.annotations.Nullable;

/** A source as PDFBox reads one. It remembers a failure, since PDFBox passes over those. */
final class PdfInput implements RandomAccessRead {
  private final RandomAccessIO file;
  private final long length;
  private final ByteReader in;
  private long position;
  private @Nullable IOException failure;

  PdfInput(RandomAccessIO file) throws IOException {
    this.file = file;
    this.length = file.length();
    this.in = new ByteReader(file, length);
  }

  /** Throws what reading the source has thrown, if anything. */
  void rethrow() throws IOException {
    if (failure != null) {
      throw failure;
    }
  }

  @Override
  public int read() throws IOException {
    try {
      return isEOF() ? -1 : in.byteAt(position++);
    } catch (IOException e) {
      failure = e;
      throw e;
    }
  }

  @Override
  public int read(byte[] into, int offset, int count) throws IOException {
    try {
      int read = isEOF() ? -1 : file.read(position, into, offset, count);
      position += Math.max(0, read);
      return read;
    } catch (IOException e) {
      failure = e;
      throw e;
    }
  }

  @Override
  public long getPosition() {
    return position;
  }

  @Override
  public void seek(long to) throws IOException {
    if (to < 0) {
      throw new IOException("the offset " + to + " is negative");
    }
    position = Math.min(to, length);
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public boolean isEOF() {
    return position >= length;
  }

  @Override
  public RandomAccessReadView createView(long start, long count) throws IOException {
    return new RandomAccessReadView(this, start, count);
  }

  @Override
  public boolean isClosed() {
    return false;
  }

  @Override
  public void close() {}
}
