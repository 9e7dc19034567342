package org.jj2k.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jj2k.cli.terminal.ExitStatus;
import org.jj2k.cli.terminal.Terminal;
import picocli.CommandLine;
import picocli.CommandLine.Command;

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
      "  jj2k decode scan.jp2 -o thumbnail.png --reduce 4",
      "  jj2k encode scan.tif -o scan.jp2",
      "  jj2k encode photo.png -o photo.jph --ratio 20",
      "  jj2k info scan.jp2",
      "  jj2k check masters/",
      "",
      "Exit status: 0 done, 1 failed, 2 wrong usage. See also jj2k COMMAND --help."
    })
public final class Main {
  private static final List<String> COMMANDS =
      List.of("decode", "encode", "transcode", "extract", "info", "check", "compare", "completion");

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
    // Only the subcommand that is used is analysed, since that is most of the start-up time.
    boolean named = args.length > 0 && COMMANDS.contains(args[0]);
    CommandLine line = named ? new CommandLine(command(args[0], terminal)) : all(terminal);
    if (named) {
      line.setCommandName("jj2k " + args[0]);
    }
    line.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    line.setOut(terminal.text())
        .setErr(new PrintWriter(terminal.errors(), true, StandardCharsets.UTF_8));
    line.setParameterExceptionHandler(
        (problem, ignored) -> {
          terminal.usageError(
              String.valueOf(problem.getMessage()),
              problem.getCommandLine().getCommandSpec().qualifiedName());
          return ExitStatus.USAGE;
        });
    if (args.length == 0) {
      line.usage(line.getErr());
      return ExitStatus.USAGE;
    }
    int status = line.execute(named ? Arrays.copyOfRange(args, 1, args.length) : args);
    if (terminal.text().checkError()) {
      terminal.error("standard output", "cannot be written");
      return ExitStatus.FAILED;
    }
    return status;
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
      case "extract" -> new ExtractCommand(terminal);
      case "check" -> new CheckCommand(terminal);
      case "compare" -> new CompareCommand(terminal);
      case "completion" -> new CompletionCommand(terminal);
      case "info" -> new InfoCommand(terminal);
      default -> throw new IllegalArgumentException(name);
    };
  }
}
