package org.jj2k.cli;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jj2k.cli.advice.Advice;
import org.jj2k.cli.options.OptionFile;
import org.jj2k.cli.options.QuickParser;
import org.jj2k.cli.options.UsageException;
import org.jj2k.cli.terminal.ExitStatus;
import org.jj2k.cli.terminal.Failures;
import org.jj2k.cli.terminal.Terminal;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.ParameterException;

/**
 * All that goes through picocli: help, mistakes, and the command lines that {@link QuickParser}
 * leaves to it.
 */
@Command(
    name = "jj2k",
    description = "Reads and writes JPEG 2000 and HTJ2K.",
    synopsisSubcommandLabel = "COMMAND",
    mixinStandardHelpOptions = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  jj2k decode scan.jp2 -o scan.png",
      "  jj2k decode scan.jp2 -o thumbnail.jpg --fit 500x500",
      "  jj2k encode scan.tif -o scan.jp2",
      "  jj2k encode photo.png -o photo.jph --ratio 20",
      "  jj2k info scan.jp2",
      "  jj2k check masters/",
      "",
      "Exit status: 0 done, 1 failed, 2 wrong usage. See also jj2k help COMMAND."
    })
final class FullParser {
  static {
    // No option has these types, and loading them is a noticeable part of the start-up time.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
  }

  private FullParser() {}

  /** Answers a command line that does not begin with a command. */
  static int withoutCommand(Terminal terminal, List<String> words) {
    if (words.isEmpty()) {
      all().usage(terminal.errors());
      return ExitStatus.USAGE;
    }
    String problem = "a command comes first";
    try {
      if (!words.get(0).startsWith("-")) {
        problem = Advice.forCommand(words.get(0), Main.COMMANDS);
      } else if (printsHelp(all(), words, terminal)) {
        return ExitStatus.DONE;
      }
    } catch (ParameterException wrong) {
      problem = String.valueOf(wrong.getMessage());
    }
    terminal.usageError(problem, List.of(), "jj2k");
    return ExitStatus.USAGE;
  }

  /** Parses the arguments of a command, and runs it or prints its help. */
  static int run(Terminal terminal, String name, List<String> arguments) {
    CommandLine line = one(name);
    if (Advice.wouldBeMisread(line.getCommandSpec(), arguments)) {
      return refuse(terminal, name, arguments, "unknown option");
    }
    try {
      boolean done =
          printsHelp(line, arguments, terminal) || line.<Subcommand>getCommand().run(terminal);
      return done ? ExitStatus.DONE : ExitStatus.FAILED;
    } catch (ParameterException wrong) {
      return refuse(terminal, name, arguments, String.valueOf(wrong.getMessage()));
    }
  }

  /** Does the same with the options of the file that the arguments name, too. */
  static int runWithFile(Terminal terminal, String name, List<String> arguments) {
    List<String> all;
    try {
      all = OptionFile.expand(arguments, one(name).getCommandSpec());
    } catch (IOException | InvalidPathException unreadable) {
      Failures.report(terminal, OptionFile.FLAG, unreadable);
      return ExitStatus.FAILED;
    }
    terminal.keepSecretsOf(all.toArray(new String[0]));
    return run(terminal, name, all);
  }

  /** Returns the command {@code encode} with the options of a file. */
  static EncodeCommand encodeWith(Path file) throws IOException {
    CommandLine line = one("encode");
    List<String> words = OptionFile.read(file, line.getCommandSpec(), Set.of());
    words.add("-");
    try {
      parse(line, words);
      line.<EncodeCommand>getCommand().checkExpectable();
    } catch (ParameterException | UsageException wrong) {
      throw new UsageException(file + ": " + wrong.getMessage());
    }
    return line.getCommand();
  }

  /** Reports wrong usage of a command, with advice. */
  static int refuse(Terminal terminal, String name, List<String> arguments, String problem) {
    terminal.usageError(
        problem, Advice.forArguments(one(name).getCommandSpec(), arguments), "jj2k " + name);
    return ExitStatus.USAGE;
  }

  static CommandLine all() {
    CommandLine line = new CommandLine(new FullParser());
    line.getCommandSpec().version(Main.version());
    for (String name : Main.COMMANDS) {
      line.addSubcommand(name, withHelp(name));
    }
    return line;
  }

  /** Only the command that is used is analysed, since that is most of picocli's time. */
  static CommandLine one(String name) {
    return withHelp(name).setCommandName("jj2k " + name);
  }

  /** Gives a command the form of help that all share. */
  private static CommandLine withHelp(String name) {
    CommandLine line = new CommandLine(Main.command(name));
    UsageMessageSpec help = line.getCommandSpec().usageMessage().sortOptions(false);
    help.footerHeading(help.footer().length == 1 ? "%nExample:%n" : "%nExamples:%n");
    line.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, HelpGroups::render);
    return line;
  }

  /** Fills in a command, and prints its help or the version if they are asked for. */
  static boolean printsHelp(CommandLine line, List<String> arguments, Terminal terminal) {
    return CommandLine.printHelpIfRequested(parse(line.setOut(terminal.text()), arguments));
  }

  private static CommandLine.ParseResult parse(CommandLine line, List<String> arguments) {
    line.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    return line.parseArgs(arguments.toArray(new String[0]));
  }
}
