package org.jj2k.formats.png;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.RandomAccessIO;
import org.jspecify.annotations.Nullable;

/** The chunks of a PNG file (PNG 5.3), read one after another with their checksums tested. */
final class PngChunks {
  static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};

  /** The length and the type before the content, and the checksum after it. */
  private static final int OVERHEAD = 12;

  /** Where a chunk lies; the position is that of its content. */
  record Chunk(String type, long position, int length) {
    long end() {
      return position + length + Integer.BYTES;
    }
  }

  private final RandomAccessIO file;
  private final long length;

  PngChunks(RandomAccessIO file) throws IOException {
    this.file = file;
    this.length = file.length();
  }

  /** Returns the chunk that starts at a position, or null if the file ends before it does. */
  @Nullable Chunk at(long position) throws IOException {
    if (position > length - OVERHEAD) {
      return null;
    }
    byte[] header = new byte[8];
    file.readFully(position, header, 0, header.length);
    Chunk chunk =
        new Chunk(
            new String(header, 4, 4, StandardCharsets.ISO_8859_1),
            position + header.length,
            ByteBuffer.wrap(header).getInt());
    return chunk.length() < 0 || chunk.end() > length ? null : chunk;
  }

  /** Returns the type of a chunk that may be cut short; zeros if even that is missing. */
  String typeAt(long position) throws IOException {
    byte[] header = new byte[8];
    file.read(position, header, 0, header.length);
    return new String(header, 4, 4, StandardCharsets.ISO_8859_1);
  }

  /** Tests the checksum of a chunk of any length. */
  boolean isSound(Chunk chunk) throws IOException {
    CRC32 crc = checksum(chunk.type());
    byte[] part = new byte[Math.min(chunk.length(), 1 << 13)];
    for (long done = 0; done < chunk.length(); done += part.length) {
      int count = (int) Math.min(part.length, chunk.length() - done);
      file.readFully(chunk.position() + done, part, 0, count);
      crc.update(part, 0, count);
    }
    return matches(chunk, crc);
  }

  byte[] read(Chunk chunk) throws IOException {
    byte[] content = new byte[chunk.length()];
    file.readFully(chunk.position(), content, 0, content.length);
    CRC32 crc = checksum(chunk.type());
    crc.update(content);
    check(chunk, crc);
    return content;
  }

  /** Returns the contents of the run of IDAT chunks that begins with one, as one stream. */
  InputStream imageData(Chunk first) {
    return new InputStream() {
      private Chunk chunk = first;
      private CRC32 crc = checksum(first.type());
      private int done;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
      }

      @Override
      public int read(byte[] bytes, int offset, int wanted) throws IOException {
        while (done == chunk.length()) {
          Chunk next = at(chunk.end());
          if (next == null || !next.type().equals(first.type())) {
            return -1;
          }
          chunk = next;
          crc = checksum(next.type());
          done = 0;
        }
        int count = Math.min(wanted, chunk.length() - done);
        file.readFully(chunk.position() + done, bytes, offset, count);
        crc.update(bytes, offset, count);
        done += count;
        if (done == chunk.length()) {
          check(chunk, crc);
        }
        return count;
      }
    };
  }

  /** Returns a checksum that has taken in a chunk's type, and is ready for its content. */
  static CRC32 checksum(String type) {
    CRC32 crc = new CRC32();
    crc.update(type.getBytes(StandardCharsets.ISO_8859_1));
    return crc;
  }

  private boolean matches(Chunk chunk, CRC32 crc) throws IOException {
    byte[] stated = new byte[Integer.BYTES];
    file.readFully(chunk.position() + chunk.length(), stated, 0, stated.length);
    return ByteBuffer.wrap(stated).getInt() == (int) crc.getValue();
  }

  private void check(Chunk chunk, CRC32 crc) throws IOException {
    if (!matches(chunk, crc)) {
      throw new Jpeg2000Exception(
          "the PNG chunk " + chunk.type() + " fails its checksum", chunk.position());
    }
  }
}
