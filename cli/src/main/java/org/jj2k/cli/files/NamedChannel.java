package org.jj2k.cli.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.UnaryOperator;

/**
 * A temporary file that is written in any order, and whose failures name the output that it will
 * become.
 */
final class NamedChannel implements SeekableByteChannel {
  private final SeekableByteChannel file;
  private final UnaryOperator<IOException> blame;

  NamedChannel(Path path, UnaryOperator<IOException> blame) throws IOException {
    this.file = Files.newByteChannel(path, StandardOpenOption.WRITE);
    this.blame = blame;
  }

  @Override
  public int write(ByteBuffer bytes) throws IOException {
    try {
      return file.write(bytes);
    } catch (IOException e) {
      throw blame.apply(e);
    }
  }

  @Override
  public int read(ByteBuffer bytes) throws IOException {
    return file.read(bytes);
  }

  @Override
  public long position() throws IOException {
    return file.position();
  }

  @Override
  public SeekableByteChannel position(long position) throws IOException {
    file.position(position);
    return this;
  }

  @Override
  public long size() throws IOException {
    return file.size();
  }

  @Override
  public SeekableByteChannel truncate(long size) throws IOException {
    file.truncate(size);
    return this;
  }

  @Override
  public boolean isOpen() {
    return file.isOpen();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
