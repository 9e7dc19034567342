package org.jj2k.packet.syntax;

/** A packet that cannot be read. It never leaves this package: it becomes a warning. */
public final class DamagedPacketException extends Exception {
  private static final long serialVersionUID = 1L;

  public DamagedPacketException(String problem) {
    super(problem, null, false, false);
  }
}
