package org.jj2k.packet.syntax;

/** A packet that cannot be read. It never leaves the packet index: it becomes a warning. */
public final class DamagedPacketException extends Exception {
  public DamagedPacketException(String problem) {
    super(problem, null, false, false);
  }
}
