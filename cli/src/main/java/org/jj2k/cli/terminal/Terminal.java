package org.jj2k.cli.terminal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** The standard streams, and the form of the messages on them. Thread-safe. */
public final class Terminal {
  private final InputStream in;
  private final OutputStream out;
  private final PrintStream errors;
  private final PrintWriter text;

  private Secrets secrets = new Secrets();

  /** The width of the progress bar that the cursor stands behind, or 0. */
  private int barWidth;

  public Terminal(InputStream in, OutputStream out, PrintStream errors) {
    this.in = in;
    this.out = out;
    this.errors = errors;
    this.text = new PrintWriter(out, false, StandardCharsets.UTF_8);
  }

  /** Returns text from a file or a name with its control characters spelled out. */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      boolean reorders = (next >= 0x2028 && next <= 0x202E) || (next >= 0x2066 && next <= 0x2069);
      if (Character.isISOControl(next) || reorders) {
        safe.append(String.format(reorders ? "\\u%04X" : "\\x%02X", (int) next));
      } else {
        safe.append(next);
      }
    }
    return safe.toString();
  }

  /** Keeps the secrets among a command's arguments out of all later messages. */
  public synchronized void keepSecretsOf(String... arguments) {
    secrets = new Secrets(arguments);
  }

  public InputStream in() {
    return in;
  }

  /** Returns standard output for bytes. */
  public OutputStream out() {
    return out;
  }

  /** Returns standard output for text. */
  public PrintWriter text() {
    return text;
  }

  public PrintStream errors() {
    return errors;
  }

  public void warning(String file, String message) {
    note("warning: " + file + ": " + message);
  }

  public void error(String file, String cause) {
    note("error: " + file + ": " + cause);
  }

  public synchronized void usageError(String problem, String command) {
    note("error: " + secrets.removeFromUsageError(problem).lines().findFirst().orElse(""));
    errors.println("Try '" + command + " --help'.");
  }

  public synchronized void note(String message) {
    showBar("");
    errors.println("jj2k: " + printable(secrets.removeFrom(message)));
  }

  /** Prints a line on standard output at once, clear of the progress bar. */
  public synchronized void result(String line) {
    showBar("");
    text.println(printable(line));
    text.flush();
  }

  /** Replaces the progress bar; an empty one removes it. */
  synchronized void showBar(String bar) {
    if (barWidth > 0 || !bar.isEmpty()) {
      errors.print("\r" + (bar.isEmpty() ? " ".repeat(barWidth) + "\r" : bar));
      errors.flush();
      barWidth = bar.length();
    }
  }

  /** Tells whether a person is watching standard error. */
  boolean isInteractive() {
    if (!errors.equals(System.err) || "dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException notLinux) {
      // The JDK can tell only of standard input and output; the launcher knows better.
      String known = System.getProperty("jj2k.terminal");
      return known != null ? Boolean.parseBoolean(known) : hasConsole();
    }
  }

  @SuppressWarnings("SystemConsoleNull") // It is null in a pipe, except on JDK 22 to 24.
  private static boolean hasConsole() {
    return System.console() != null;
  }
}
