package org.jj2k.cli;

import org.jj2k.cli.terminal.Terminal;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code jj2k completion}. */
@Command(
    name = "completion",
    description = "Prints a script that completes commands and options in bash and zsh.",
    footer = "  source <(jj2k completion)")
final class CompletionCommand implements Subcommand {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Override
  public boolean run(Terminal terminal) {
    terminal.text().print(AutoComplete.bash("jj2k", FullParser.all()));
    return true;
  }
}
