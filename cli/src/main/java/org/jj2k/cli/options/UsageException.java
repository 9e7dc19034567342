package org.jj2k.cli.options;

/** A command line that parses, but asks for something impossible. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Stands in a message for the name of the command. */
  public static final String COMMAND = "{command}";

  public UsageException(String problem) {
    super(problem);
  }

  public static void require(boolean condition, String problem) {
    if (!condition) {
      throw new UsageException(problem);
    }
  }
}
