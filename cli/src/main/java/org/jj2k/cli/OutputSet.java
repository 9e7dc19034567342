package org.jj2k.cli;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Several outputs that appear together, or not at all. */
final class OutputSet implements Closeable {
  private final List<Output> outputs = new ArrayList<>();

  Output add(Output output) {
    outputs.add(output);
    return output;
  }

  Output get(int index) {
    return outputs.get(index);
  }

  /** The first comes last, so that its presence tells a resumed batch that all are there. */
  void commit() throws IOException {
    for (int i = outputs.size() - 1; i >= 0; i--) {
      outputs.get(i).commit();
    }
  }

  @Override
  public void close() throws IOException {
    IOException failure = null;
    for (Output output : outputs) {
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
