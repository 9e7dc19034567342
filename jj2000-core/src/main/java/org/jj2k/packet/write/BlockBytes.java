package org.jj2k.packet.write;

import java.io.IOException;
import java.io.OutputStream;

/** Where the bytes of code-blocks lie until their packets are written. */
public interface BlockBytes {
  /** Writes the bytes from one position up to another. */
  void copy(long from, long to, OutputStream out) throws IOException;
}
