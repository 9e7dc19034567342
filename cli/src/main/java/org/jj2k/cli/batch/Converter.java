package org.jj2k.cli.batch;

import java.io.IOException;

/** What a command does to one file. */
public interface Converter {
  /** Reads the job's inputs and writes its output. */
  public void convert(Job job) throws IOException;
}
