package org.jj2k.codestream.marker;

import org.jj2k.io.Jpeg2000Exception;

/**
 * A header whose bytes make no sense. Only this may be remembered as damage: whatever the source
 * throws, even another {@link Jpeg2000Exception}, may be gone at the next read.
 */
public final class DamagedHeaderException extends Jpeg2000Exception {
  DamagedHeaderException(String cause, long offset) {
    super(cause, offset);
  }
}
