package org.jj2k.image.output;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jj2k.io.PendingFile;
import org.jspecify.annotations.Nullable;

/** Where the bytes of a file writer go. */
sealed interface Destination extends Closeable {
  /** Opens a destination, once the writer's other arguments have proved usable. */
  interface Opener {
    Destination open() throws IOException;
  }

  /** A file that takes its name only when it is committed. */
  static Opener of(Path path) {
    return () -> {
      PendingFile pending = PendingFile.create(path);
      try {
        return new Seekable(
            Files.newByteChannel(pending.path(), StandardOpenOption.WRITE), pending);
      } catch (IOException e) {
        pending.close();
        throw e;
      }
    };
  }

  /** A caller's file, which stays open. */
  static Opener of(SeekableByteChannel file) {
    return () -> new Seekable(file, null);
  }

  /** A caller's stream, which stays open. */
  static Opener of(OutputStream out) {
    return () -> new Sequential(out);
  }

  void write(long position, byte[] bytes, int length) throws IOException;

  void flush() throws IOException;

  /** Ends an output that is whole. Closing without this discards what can be discarded. */
  void commit() throws IOException;

  /** A destination that takes bytes in any order. */
  record Seekable(SeekableByteChannel file, @Nullable PendingFile pending) implements Destination {
    /** A channel copies what it is given outside the heap, so it is given little at a time. */
    private static final int PIECE = 1 << 18;

    @Override
    public void write(long position, byte[] bytes, int length) throws IOException {
      file.position(position);
      for (int done = 0; done < length; ) {
        done += file.write(ByteBuffer.wrap(bytes, done, Math.min(PIECE, length - done)));
      }
    }

    @Override
    public void flush() {}

    @Override
    public void commit() throws IOException {
      if (pending != null) {
        file.close();
        pending.commit();
      }
    }

    @Override
    public void close() throws IOException {
      if (pending != null) {
        try (pending) {
          file.close();
        }
      }
    }
  }

  /** A destination that takes bytes only in order. */
  final class Sequential implements Destination {
    private final OutputStream out;
    private long next;

    private Sequential(OutputStream out) {
      this.out = out;
    }

    @Override
    public void write(long position, byte[] bytes, int length) throws IOException {
      if (position != next) {
        throw new IllegalStateException(
            "a stream takes samples only in order; use writeAll, or write to a file");
      }
      out.write(bytes, 0, length);
      next += length;
    }

    @Override
    public void flush() throws IOException {
      out.flush();
    }

    @Override
    public void commit() throws IOException {
      out.flush();
    }

    @Override
    public void close() {}
  }
}
