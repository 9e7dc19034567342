package org.jj2k.imageio;

/**
 * Thrown by the progress listener of a read or a write once the caller has asked to abort, so that
 * the codec stops. The reader or writer catches it.
 */
final class Aborted extends RuntimeException {
  Aborted() {
    super(null, null, false, false);
  }
}
