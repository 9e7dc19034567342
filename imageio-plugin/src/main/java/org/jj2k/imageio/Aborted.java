package org.jj2k.imageio;

/** Ends a read or a write from inside its progress listener. */
final class Aborted extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Aborted() {
    super(null, null, false, false);
  }
}
