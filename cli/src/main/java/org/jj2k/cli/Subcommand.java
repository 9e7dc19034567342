package org.jj2k.cli;

import org.jj2k.cli.options.UsageException;

/** One of the commands, whose annotated fields have been filled in from the command line. */
interface Subcommand {
  /**
   * Does the work, and returns the exit status. Options that contradict each other throw {@link
   * UsageException}.
   */
  int run();
}
