package org.jj2k.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A command that must succeed, timed from the start of its process to its end. */
record Program(List<String> command) implements Work {
  static final Program OURS = of("./jj2k");

  /** A command that prints its own time, which leaves out the start of its process. */
  record Clocked(Program program, String pattern, double toMilliseconds) implements Work {
    @Override
    public Double call() throws IOException {
      String output = program.call();
      Matcher time = Pattern.compile(pattern).matcher(output);
      if (!time.find()) {
        throw new IOException(program.command() + " printed no time: " + output);
      }
      return Double.parseDouble(time.group(1)) * toMilliseconds;
    }

    @Override
    public boolean needsWarmUp() {
      return false;
    }
  }

  static Program of(Object... words) {
    return new Program(Arrays.stream(words).map(String::valueOf).toList());
  }

  /** Returns this command with more words at its end. */
  Program and(Object... words) {
    return of(Stream.concat(command.stream(), Arrays.stream(words)).toArray());
  }

  /** Returns what it printed. */
  @Override
  public String call() throws IOException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(command + " failed: " + output);
    }
    return output;
  }

  @Override
  public boolean needsWarmUp() {
    return false;
  }
}
