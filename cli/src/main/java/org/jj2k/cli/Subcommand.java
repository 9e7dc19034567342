package org.jj2k.cli;

import org.jj2k.cli.options.UsageException;
import org.jj2k.cli.terminal.Terminal;

/** One of the commands, whose annotated fields have been filled in from the command line. */
interface Subcommand {
  /**
   * Does the work, and tells whether all went well. Options that contradict each other throw {@link
   * UsageException}.
   */
  boolean run(Terminal terminal);
}
