package org.jj2k.rewrite;

import java.io.IOException;
import java.io.OutputStream;
import java.util.function.DoubleConsumer;

/** A codestream that has been planned, so that only a failing source or output can stop it. */
interface NewCodestream {
  long length();

  /** Writes it, and tells a listener the share that is done. */
  void write(OutputStream out, DoubleConsumer progress) throws IOException;
}
