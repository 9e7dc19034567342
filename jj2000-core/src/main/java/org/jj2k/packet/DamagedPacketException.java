package org.jj2k.packet;

/** A packet that cannot be read. It never leaves this package: it becomes a warning. */
final class DamagedPacketException extends Exception {
  private static final long serialVersionUID = 1L;

  DamagedPacketException(String problem) {
    super(problem, null, false, false);
  }
}
