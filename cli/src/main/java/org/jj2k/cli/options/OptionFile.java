package org.jj2k.cli.options;

import static org.jj2k.cli.options.UsageException.require;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jj2k.cli.files.Input;
import org.jj2k.io.Limit;
import org.jj2k.io.Limits;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A text file of options, written as they are typed: with quotes, and with comments after #. */
public final class OptionFile {
  public static final String FLAG = "--options";

  private static final int LONGEST = 1 << 20;

  /** Options that contradict each other, so that one overrides all of its group. */
  private static final List<Set<String>> GROUPS =
      List.of(
          Set.of("--ratio", "--bpp", "--psnr", "--quality", "--size", "--lossless"),
          Set.of("--checksum", "--no-checksum"),
          Set.of("--color-space", "--icc"),
          Set.of("--all", "--index"),
          Set.of("--output", "--out-dir"));

  /** A comment, a backslash that continues a line, or a word with its quotes. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?U)#.*|\\\\\\h*+$|((?:\"[^\"]*+\"|'[^']*+'|“[^”]*+”|‘[^’]*+’|[^\\s\"'“‘])++)|(\\S)");

  private static final Pattern QUOTED =
      Pattern.compile("\"([^\"]*+)\"|'([^']*+)'|“([^”]*+)”|‘([^’]*+)’");

  private OptionFile() {}

  /** Tells whether arguments may name such a file. */
  public static boolean isAmong(List<String> arguments) {
    for (String argument : arguments) {
      if (argument.startsWith(FLAG)) {
        return true;
      }
    }
    return false;
  }

  /** Returns arguments, preceded by the options of the file that they name and do not override. */
  public static List<String> expand(List<String> arguments, CommandSpec command)
      throws IOException {
    Set<String> overridden = new HashSet<>();
    String file = null;
    for (int i = 0; i < arguments.size() && !arguments.get(i).equals("--"); i++) {
      String[] word = arguments.get(i).split("=", 2);
      OptionSpec option = command.optionsMap().get(word[0].startsWith("-o") ? "-o" : word[0]);
      if (option != null) {
        boolean apart =
            word.length == 1
                && option.arity().min() > 0
                && (word[0].startsWith("--") || word[0].length() == 2);
        String value =
            !apart ? word[word.length - 1] : ++i < arguments.size() ? arguments.get(i) : null;
        file = option.longestName().equals(FLAG) ? value : file;
        overridden.add(option.longestName());
        GROUPS.stream()
            .filter(group -> group.contains(option.longestName()))
            .forEach(overridden::addAll);
      }
    }
    List<String> all = file == null ? new ArrayList<>() : read(Path.of(file), command, overridden);
    all.addAll(arguments);
    return all;
  }

  /** Returns the options of a file but for some, each as one word with its value. */
  public static List<String> read(Path file, CommandSpec command, Set<String> overridden)
      throws IOException {
    List<String> options = new ArrayList<>();
    OptionSpec waiting = null;
    boolean empty = true;
    String where = file.toString();
    List<String> lines = decode(file).lines().toList();
    for (int line = 0; line < lines.size(); line++) {
      for (Matcher token = TOKEN.matcher(lines.get(line)); token.find(); ) {
        if (waiting == null) {
          where = file + ", line " + (line + 1) + ": ";
        }
        require(token.group(2) == null, where + "a quote is not closed");
        if (token.group(1) == null) {
          continue;
        }
        empty = false;
        String word = QUOTED.matcher(token.group(1)).replaceAll("$1$2$3$4");
        OptionSpec option = waiting;
        if (option == null) {
          // A word processor makes a dash of two hyphens.
          String name = word.split("=", 2)[0].replaceFirst("^[–—]-?", "--");
          option = command.optionsMap().get(name);
          require(
              option != null && !option.usageHelp() && !name.equals(FLAG),
              where + "'" + name + "' is not an option of encode that a file can give");
          word = word.contains("=") ? word.substring(word.indexOf('=') + 1) : null;
        } else {
          require(
              !token.group(1).startsWith("--"), where + option.longestName() + " needs a value");
        }
        String name = Objects.requireNonNull(option).longestName();
        waiting = word == null && option.arity().min() > 0 ? option : null;
        if (waiting == null && !overridden.contains(name)) {
          options.add(word == null ? name : name + "=" + word);
        }
      }
    }
    // An empty profile would make plain files, and pass any.
    require(!empty, file + " holds no options");
    require(waiting == null, where + "the last option needs a value");
    return options;
  }

  /** Reads UTF-8, or what Windows saves: UTF-16 after its mark, or else its Western code page. */
  private static String decode(Path file) throws IOException {
    byte[] bytes = Input.readWhole(file, Limits.defaults().with(Limit.MEMORY, 3L * LONGEST));
    boolean wide = bytes.length >= 2 && (bytes[0] & bytes[1] & 0xFE) == 0xFE;
    String text = new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    boolean valid = wide || Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes);
    return (valid ? text : new String(bytes, Charset.forName("windows-1252")))
        .replace("\uFEFF", "");
  }
}
