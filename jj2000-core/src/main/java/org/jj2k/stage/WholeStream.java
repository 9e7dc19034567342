package org.jj2k.stage;

import java.io.IOException;
import java.io.InputStream;
import org.jj2k.io.Limit;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.Limits;

/** Takes an input that cannot seek into memory. */
public final class WholeStream {
  private WholeStream() {}

  /**
   * Reads a stream to its end. Its bytes may take a third of the memory, since reading copies them.
   */
  public static byte[] read(InputStream stream, Limits limits) throws IOException {
    long allowed = Math.min(limits.get(Limit.MEMORY) / 3, RowPacker.MAX_LENGTH - 1);
    byte[] bytes = stream.readNBytes((int) allowed + 1);
    if (bytes.length > allowed) {
      throw new LimitExceededException(
          Limit.MEMORY,
          bytes.length,
          allowed,
          -1,
          "save the input to a file, since a stream is held whole in a third of the memory");
    }
    return bytes;
  }
}
