package org.jj2k.cli.terminal;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jj2k.io.Warning;
import org.jj2k.io.WarningKind;
import org.jspecify.annotations.Nullable;

/** The standard streams, and the form of the messages on them. Thread-safe. */
public final class Terminal {
  /** What messages call standard output. */
  public static final String STANDARD_OUTPUT = "standard output";

  /** How many warnings are remembered, which is more than the files in work at once can have. */
  private static final int REMEMBERED = 4096;

  private final Set<String> warned = new LinkedHashSet<>();
  private volatile boolean readerLeft;
  private boolean reserved;
  private final InputStream in;
  private final OutputStream out;
  private final PrintStream errors;
  private final PrintWriter text;

  private String[] arguments = {};
  private @Nullable Secrets secrets;

  /** The width of the progress bar that the cursor stands behind, or 0. */
  private int barWidth;

  public Terminal(InputStream in, OutputStream out, PrintStream errors) {
    this.in = in;
    this.out = new Watched(out);
    this.errors = errors;
    this.text = new PrintWriter(this.out, false, StandardCharsets.UTF_8);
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
    this.arguments = arguments.clone();
    secrets = null;
  }

  /** Most runs print no message, and need not look for them. */
  private synchronized Secrets secrets() {
    secrets = secrets == null ? new Secrets(arguments) : secrets;
    return secrets;
  }

  public String withoutSecrets(String message) {
    return message.isEmpty() ? message : secrets().removeFrom(message);
  }

  /** Keeps standard output for one kind of result, so that others go to standard error. */
  public synchronized void reserveOutput() {
    reserved = true;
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

  /** Warns once per file, with the first line only, since some libraries append a stack trace. */
  public synchronized void warning(String file, Warning warning) {
    String line =
        "warning: "
            + file
            + ": "
            + warning.toString().lines().findFirst().orElse("")
            + advice(warning.kind());
    if (warned.add(line)) {
      note(line);
    }
    if (warned.size() > REMEMBERED) {
      warned.remove(warned.iterator().next());
    }
  }

  /** The libraries cannot know what the options are called here. */
  private static String advice(WarningKind kind) {
    return switch (kind) {
      case UNREAD_IMAGES -> "; --index picks another";
      case COLOR_LOSS -> "; use --srgb to apply it";
      case SCALE_LOSS -> "; --values applies that, in .npy or .tif";
      case COARSE_QUALITY -> " (--ratio, --bpp, --psnr)";
      default -> "";
    };
  }

  /**
   * Reports a failure, unless it is that whoever read standard output, such as head, has had
   * enough.
   */
  public void error(String file, String cause) {
    if (!readerLeft || !file.equals(STANDARD_OUTPUT)) {
      note("error: " + file + ": " + cause);
    }
  }

  /** Reports a wrong command line, with any advice on it. */
  public synchronized void usageError(String problem, List<String> advice, String command) {
    note("error: " + secrets().removeFromUsageError(problem).lines().findFirst().orElse(""));
    advice.forEach(line -> note("hint: " + line));
    errors.println("Try '" + command + " --help'.");
  }

  public synchronized void note(String message) {
    showBar("");
    errors.println("jj2k: " + printable(secrets().removeFrom(message)));
  }

  /** Prints a line on standard output at once, clear of the progress bar. */
  public synchronized void result(String line) {
    if (reserved) {
      note(line);
      return;
    }
    showBar("");
    text.println(printable(line));
    text.flush();
  }

  /** Prints lines on standard output as they are, clear of the progress bar. */
  public synchronized void print(String lines) {
    showBar("");
    text.print(lines);
  }

  /** Replaces the progress bar; an empty one removes it. */
  synchronized void showBar(String bar) {
    if (barWidth > 0 || !bar.isEmpty()) {
      String blank = " ".repeat(Math.max(0, barWidth - bar.length()));
      errors.print("\r" + bar + blank + (bar.isEmpty() ? "\r" : ""));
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
      return isScreen(2);
    } catch (IOException | UnsupportedOperationException notLinux) {
      // The JDK can tell only of standard input and output; the launcher knows better.
      String known = System.getProperty("jj2k.terminal");
      return known != null ? Boolean.parseBoolean(known) : hasConsole();
    }
  }

  /** Tells whether standard output goes to a screen, which binary data would garble. */
  public boolean showsOutput() {
    if (!errors.equals(System.err)) {
      return false;
    }
    try {
      return isScreen(1);
    } catch (IOException | UnsupportedOperationException notLinux) {
      // JDK 22 to 24 give a console also in a pipe, so there we cannot tell.
      int jdk = Runtime.version().feature();
      return (jdk < 22 || jdk > 24) && hasConsole();
    }
  }

  /** Tells whether a file's name, such as /dev/stdout, leads to a screen. */
  public static boolean leadsToScreen(String name) {
    try {
      return isScreen(Path.of(name).toRealPath());
    } catch (IOException | InvalidPathException noSuchFile) {
      return false;
    }
  }

  private static boolean isScreen(int descriptor) throws IOException {
    return isScreen(Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)));
  }

  private static boolean isScreen(Path path) {
    String device = path.toString();
    return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
  }

  /** Notes when a write fails because the other end of a pipe was closed. */
  private final class Watched extends FilterOutputStream {
    Watched(OutputStream target) {
      super(target);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        out.write(bytes, offset, length);
      } catch (IOException e) {
        // Java has no class for this failure, and its text may be translated.
        readerLeft = String.valueOf(e.getMessage()).contains("pipe") || isPipe();
        throw e;
      }
    }

    private boolean isPipe() {
      try {
        return errors.equals(System.err)
            && Files.readSymbolicLink(Path.of("/proc/self/fd/1")).toString().startsWith("pipe:");
      } catch (IOException | UnsupportedOperationException notLinux) {
        return false;
      }
    }
  }

  @SuppressWarnings("SystemConsoleNull") // It is null in a pipe, except on JDK 22 to 24.
  private static boolean hasConsole() {
    return System.console() != null;
  }
}
