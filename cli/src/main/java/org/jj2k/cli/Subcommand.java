package org.jj2k.cli;

import org.jj2k.cli.options.UsageException;
import org.jj2k.cli.terminal.Terminal;
import picocli.CommandLine.Command;

/** One of the commands, whose annotated fields have been filled in from the command line. */
@Command(sortOptions = false, footerHeading = "%nExamples:%n")
abstract class Subcommand {
  /**
   * Does the work, and tells whether all went well. Options that contradict each other throw {@link
   * UsageException}.
   */
  abstract boolean run(Terminal terminal);
}
