package org.jj2k.formats.tiff.compression;

import java.io.IOException;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jj2k.io.Jpeg2000Exception;

/** A zlib stream (RFC 1950). */
public final class Deflate implements Decompressor {
  private final CodedBytes in;
  private final Inflater inflater = new Inflater();
  private final byte[] buffer;

  public Deflate(CodedBytes in) {
    this.in = in;
    this.buffer = new byte[(int) Math.min(CodedBytes.BUFFER, in.remaining())];
  }

  @Override
  public int read(byte[] into, int length) throws IOException {
    int done = 0;
    try {
      while (done < length && !inflater.finished() && !inflater.needsDictionary()) {
        int count = inflater.inflate(into, done, length - done);
        done += count;
        if (count == 0 && inflater.needsInput()) {
          if (in.remaining() == 0) {
            break;
          }
          inflater.setInput(buffer, 0, in.read(buffer, buffer.length));
        }
      }
    } catch (DataFormatException e) {
      throw new Jpeg2000Exception("its Deflate data is damaged: " + e.getMessage());
    }
    return done;
  }

  /** Damage often shows only in the checksum, so even surplus data is followed for a while. */
  @Override
  public boolean endsWithin(long padding, long zeros) throws IOException {
    long needed = inflater.getBytesWritten();
    boolean sound = Decompressor.super.endsWithin(padding, needed + zeros + CodedBytes.BUFFER);
    if (!inflater.finished()
        && in.remaining() == 0
        && inflater.needsInput()
        && inflater.getBytesWritten() > needed + padding) {
      throw new Jpeg2000Exception("its Deflate data is damaged: it runs on past the last row");
    }
    return sound && inflater.finished();
  }

  @Override
  public void close() {
    inflater.end();
  }
}
