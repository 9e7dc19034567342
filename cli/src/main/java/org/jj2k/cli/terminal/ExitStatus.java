package org.jj2k.cli.terminal;

/** How the command ends. Scripts depend on these numbers. */
public final class ExitStatus {
  /** Done, perhaps with warnings. */
  public static final int DONE = 0;

  /** A file could not be read or written, or is not sound. */
  public static final int FAILED = 1;

  /** The command line is wrong. */
  public static final int USAGE = 2;

  private ExitStatus() {}
}
