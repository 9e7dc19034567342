package org.jj2k.cli.files;

import java.io.Closeable;
import java.io.IOException;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Several outputs that appear together, or not at all. */
public final class OutputSet implements Closeable {
  private final NavigableMap<Integer, Output> outputs = new TreeMap<>();

  /** Adds the output of a number, and returns it. */
  public Output add(int number, Output output) {
    outputs.put(number, output);
    return output;
  }

  /** The first comes last, so that its presence tells a resumed batch that all are there. */
  public void commit() throws IOException {
    for (Output output : outputs.descendingMap().values()) {
      output.commit();
    }
  }

  @Override
  public void close() throws IOException {
    IOException failure = null;
    for (Output output : outputs.values()) {
      try {
        output.close();
      } catch (IOException e) {
        failure = failure == null ? e : failure;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }
}
