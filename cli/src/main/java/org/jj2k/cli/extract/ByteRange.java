package org.jj2k.cli.extract;

import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jj2k.cli.batch.Job;
import org.jj2k.cli.files.Output;
import org.jj2k.io.BufferedRandomAccessFile;
import org.jj2k.io.RandomAccessIO;

/**
 * A stretch of an input, to be copied as it is.
 *
 * @param end the position after the last byte; what lies past the end of the input is left out
 */
public record ByteRange(long start, long end) {
  private static final int BUFFER_SIZE = 1 << 20;

  /** Writes the job's output from its open input. Between files, the system does the copying. */
  public void copy(Job job, RandomAccessIO input) throws IOException {
    ByteRange present = new ByteRange(start, Math.min(end, input.length()));
    // A part of a container has other positions than the file.
    Path file = input instanceof BufferedRandomAccessFile ? job.input().path().orElse(null) : null;
    Output output = job.open();
    if (file == null) {
      present.stream(input, output, job);
    } else if (output.isStream()) {
      present.transfer(file, Channels.newChannel(output.stream()));
    } else {
      try (FileChannel target = FileChannel.open(output.file(), StandardOpenOption.WRITE)) {
        present.transfer(file, target);
      } catch (EOFException shrunk) {
        throw shrunk;
      } catch (IOException e) {
        throw output.blame(e);
      }
    }
  }

  private void stream(RandomAccessIO input, Output output, Job job) throws IOException {
    byte[] buffer = new byte[(int) Math.min(BUFFER_SIZE, end - start)];
    for (long at = start; at < end; at += buffer.length) {
      int count = (int) Math.min(buffer.length, end - at);
      input.readFully(at, buffer, 0, count);
      output.stream().write(buffer, 0, count);
      job.progress().accept((double) (at + count - start) / (end - start));
    }
  }

  private void transfer(Path file, WritableByteChannel target) throws IOException {
    try (FileChannel source = FileChannel.open(file)) {
      for (long at = start; at < end; ) {
        long count = source.transferTo(at, end - at, target);
        if (count == 0 && at >= source.size()) {
          throw new EOFException("the file became shorter while it was being read");
        }
        at += count;
      }
    }
  }
}
