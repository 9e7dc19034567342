package org.jj2k.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jj2k.cli.advice.Advice;
import org.jj2k.cli.terminal.ExitStatus;
import org.jj2k.cli.terminal.Terminal;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** The {@code jj2k} command: picks the subcommand, and turns its outcome into an exit status. */
@Command(
    name = "jj2k",
    description = "Reads and writes JPEG 2000 and HTJ2K.",
    synopsisSubcommandLabel = "COMMAND",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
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
public final class Main {
  private static final List<String> COMMANDS =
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

  /** Takes the version from the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"jj2k " + Objects.requireNonNullElse(version, "(development build)")};
    }
  }

  private Main() {}

  /** Runs the command, and exits with its status. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    // No option has these types, and loading them is a noticeable part of the start-up time.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    // System.out would swallow the error of a closed pipe or a full disk.
    System.exit(
        run(new Terminal(System.in, new FileOutputStream(FileDescriptor.out), System.err), args));
  }

  static int run(Terminal terminal, String... args) {
    terminal.keepSecretsOf(args);
    List<String> words = withHelpAsFlag(List.of(args));
    boolean named = !words.isEmpty() && COMMANDS.contains(words.get(0));
    if (!named && !words.isEmpty() && !words.get(0).startsWith("-")) {
      terminal.usageError(Advice.forCommand(words.get(0), COMMANDS), List.of(), "jj2k");
      return ExitStatus.USAGE;
    }
    // Only the subcommand that is used is analysed, since that is most of the start-up time.
    CommandLine line = named ? new CommandLine(command(words.get(0), terminal)) : all(terminal);
    if (named) {
      line.setCommandName("jj2k " + words.get(0));
    }
    if (words.isEmpty()) {
      line.usage(terminal.errors());
      return ExitStatus.USAGE;
    }
    int status = execute(line, words.subList(named ? 1 : 0, words.size()), named, terminal);
    if (terminal.text().checkError()) {
      terminal.error(Terminal.STANDARD_OUTPUT, "cannot be written");
      return ExitStatus.FAILED;
    }
    return status;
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

  private static int execute(
      CommandLine line, List<String> arguments, boolean named, Terminal terminal) {
    CommandSpec spec = line.getCommandSpec();
    line.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    line.setOut(terminal.text())
        .setErr(new PrintWriter(terminal.errors(), true, StandardCharsets.UTF_8));
    line.setParameterExceptionHandler(
        (problem, ignored) -> {
          terminal.usageError(
              String.valueOf(problem.getMessage()),
              Advice.forArguments(spec, arguments),
              problem.getCommandLine().getCommandSpec().qualifiedName());
          return ExitStatus.USAGE;
        });
    if (named && Advice.wouldBeMisread(spec, arguments)) {
      terminal.usageError(
          "unknown option", Advice.forArguments(spec, arguments), spec.qualifiedName());
      return ExitStatus.USAGE;
    }
    return line.execute(arguments.toArray(new String[0]));
  }

  static CommandLine all(Terminal terminal) {
    CommandLine line = new CommandLine(new Main());
    for (String name : COMMANDS) {
      line.addSubcommand(name, command(name, terminal));
    }
    return line;
  }

  private static Callable<Integer> command(String name, Terminal terminal) {
    return switch (name) {
      case "decode" -> new DecodeCommand(terminal);
      case "encode" -> new EncodeCommand(terminal);
      case "transcode" -> new TranscodeCommand(terminal);
      case "rewrite" -> new RewriteCommand(terminal);
      case "extract" -> new ExtractCommand(terminal);
      case "check" -> new CheckCommand(terminal);
      case "compare" -> new CompareCommand(terminal);
      case "completion" -> new CompletionCommand(terminal);
      case "info" -> new InfoCommand(terminal);
      default -> throw new IllegalArgumentException(name);
    };
  }
}
