package org.jj2k.cli;

import java.io.IOException;
import org.jj2k.Jpeg2000;
import org.jj2k.Jpeg2000Image;
import org.jj2k.io.RandomAccessIO;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that opens images. */
final class ReadingOptions {
  @Mixin private RemoteOptions remote;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = Integer.MAX_VALUE,
      description = "Show this help.")
  boolean help;

  Jpeg2000Image open(Input input, Terminal terminal) throws IOException {
    return remote.caches(input) ? open(remote.open(input)) : input.open(terminal);
  }

  RandomAccessIO openBytes(Input input, Terminal terminal) throws IOException {
    return input.isRemote() ? remote.open(input) : input.openBytes(terminal);
  }

  Jpeg2000Image open(RandomAccessIO file) throws IOException {
    return Jpeg2000.open(file);
  }
}
