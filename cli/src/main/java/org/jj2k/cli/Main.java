package org.jj2k.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.List;
import java.util.Objects;
import org.jj2k.cli.options.OptionFile;
import org.jj2k.cli.options.QuickParser;
import org.jj2k.cli.options.UsageException;
import org.jj2k.cli.terminal.ExitStatus;
import org.jj2k.cli.terminal.Terminal;

/** The {@code jj2k} command: picks the subcommand, and turns its outcome into an exit status. */
public final class Main {
  static final List<String> COMMANDS =
      List.of(
          "decode",
          "encode",
          "transcode",
          "rewrite",
          "extract",
          "info",
          "check",
          "compare",
          "completion");

  private Main() {}

  /** Runs the command, and exits with its status. */
  public static void main(String[] args) {
    System.exit(runInProcess(args));
  }

  static int runInProcess(String... args) {
    System.setProperty("java.awt.headless", "true");
    // PDFBox would log what it mends, in a form of its own.
    System.setProperty("org.apache.commons.logging.Log", "org.apache.commons.logging.impl.NoOpLog");
    // System.out would swallow the error of a closed pipe or a full disk.
    return run(new Terminal(System.in, new FileOutputStream(FileDescriptor.out), System.err), args);
  }

  static int run(Terminal terminal, String... args) {
    terminal.keepSecretsOf(args);
    int status = execute(terminal, withHelpAsFlag(List.of(args)));
    if (terminal.text().checkError()) {
      terminal.error(Terminal.STANDARD_OUTPUT, "cannot be written");
      return ExitStatus.FAILED;
    }
    return status;
  }

  /** Returns the name and the version, from the jar's manifest. */
  static String version() {
    String version = Main.class.getPackage().getImplementationVersion();
    return "jj2k " + Objects.requireNonNullElse(version, "(development build)");
  }

  static Subcommand command(String name) {
    return switch (name) {
      case "decode" -> new DecodeCommand();
      case "encode" -> new EncodeCommand();
      case "transcode" -> new TranscodeCommand();
      case "rewrite" -> new RewriteCommand();
      case "extract" -> new ExtractCommand();
      case "check" -> new CheckCommand();
      case "compare" -> new CompareCommand();
      case "completion" -> new CompletionCommand();
      case "info" -> new InfoCommand();
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static int execute(Terminal terminal, List<String> words) {
    if (words.equals(List.of("--version"))) {
      terminal.text().println(version());
      return ExitStatus.DONE;
    }
    if (words.isEmpty() || !COMMANDS.contains(words.get(0))) {
      return FullParser.withoutCommand(terminal, words);
    }
    String name = words.get(0);
    List<String> arguments = words.subList(1, words.size());
    Subcommand command = command(name);
    try {
      if (name.equals("encode") && OptionFile.isAmong(arguments)) {
        return FullParser.runWithFile(terminal, name, arguments);
      }
      if (!QuickParser.parse(command, arguments)) {
        return FullParser.run(terminal, name, arguments);
      }
      return command.run(terminal) ? ExitStatus.DONE : ExitStatus.FAILED;
    } catch (UsageException wrong) {
      return FullParser.refuse(
          terminal,
          name,
          arguments,
          String.valueOf(wrong.getMessage()).replace(UsageException.COMMAND, "jj2k " + name));
    }
  }

  /** Turns {@code help decode} into {@code decode --help}. */
  private static List<String> withHelpAsFlag(List<String> words) {
    if (words.isEmpty() || !words.get(0).equals("help")) {
      return words;
    }
    return words.size() == 1 || words.get(1).equals("help")
        ? List.of("--help")
        : List.of(words.get(1), "--help");
  }
}
