package org.jj2k.cli.advice;

import java.io.File;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jj2k.cli.files.Input;
import org.jj2k.cli.files.Suffixes;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Says what to type instead of a command line that is wrong. */
public final class Advice {
  private Advice() {}

  /** Returns what is wrong with a first argument that is not a command. */
  public static String forCommand(String typed, Collection<String> commands) {
    Optional<String> meant =
        new File(typed).exists() ? Optional.empty() : Spelling.nearest(typed, commands);
    if (meant.isEmpty() && (typed.contains(".") || new File(typed).exists())) {
      String name = new Input(typed).name();
      String encode = "'jj2k encode " + name + " -o " + Suffixes.replace(name, "jp2") + "'";
      String decode = "'jj2k decode " + name + " -o " + Suffixes.replace(name, "png") + "'";
      boolean picture = Suffixes.ENCODABLE.contains(Suffixes.of(name));
      return "a command comes first, as in "
          + (picture ? encode : "'jj2k info " + name + "' or " + decode);
    }
    String word =
        switch (typed) {
          case "compress" -> "encode";
          case "decompress", "expand" -> "decode";
          case "convert" -> "decode' or 'encode";
          case "dump" -> "info";
          case "validate" -> "check";
          default -> meant.orElse(null);
        };
    String hint =
        word == null ? "use one of " + String.join(", ", commands) : "did you mean '" + word + "'?";
    return "unknown command '" + typed + "'; " + hint;
  }

  /**
   * Tells whether an argument would be accepted, but not as it was meant: {@code -ht} as {@code
   * -h}, {@code -output} as {@code -o utput}, or {@code Clevels=5} as a file.
   */
  public static boolean wouldBeMisread(CommandSpec command, List<String> arguments) {
    for (String argument : flagsAndInputs(command, arguments)) {
      boolean oneDash =
          argument.length() > 2 && argument.charAt(0) == '-' && argument.charAt(1) != '-';
      if (oneDash
          && !argument.equals("-help")
          && (argument.charAt(1) == 'h' || command.optionsMap().containsKey("-" + argument))) {
        return true;
      }
      if (argument.indexOf('=') > 0
          && !new File(argument).exists()
          && ForeignFlags.equivalent(name(command), argument).isPresent()) {
        return true;
      }
    }
    return false;
  }

  /** Returns a line of advice for each argument that is another tool's, or a near miss of ours. */
  public static List<String> forArguments(CommandSpec command, List<String> arguments) {
    Set<String> advice = new LinkedHashSet<>();
    Set<String> own = command.optionsMap().keySet();
    for (String argument : flagsAndInputs(command, arguments)) {
      String flag = argument.split("=", -1)[0];
      boolean dashed = flag.length() > 1 && flag.startsWith("-");
      if (own.contains(flag)
          || (!dashed && (flag.equals(argument) || new File(argument).exists()))) {
        continue;
      }
      Optional<String> foreign =
          own.contains("-" + flag)
              ? Optional.empty()
              : ForeignFlags.equivalent(name(command), argument);
      foreign.ifPresent(advice::add);
      if (foreign.isEmpty() && dashed && flag.length() > 2) {
        Spelling.nearest(flag.replaceFirst("^-+", "--"), own)
            .ifPresent(meant -> advice.add("for " + flag + ", did you mean " + meant + "?"));
      }
    }
    return List.copyOf(advice);
  }

  /** Leaves out the values of our options, and all after the {@code --} that ends options. */
  private static List<String> flagsAndInputs(CommandSpec command, List<String> arguments) {
    List<String> kept = new ArrayList<>();
    for (int i = 0; i < arguments.size() && !arguments.get(i).equals("--"); i++) {
      kept.add(arguments.get(i));
      OptionSpec option = command.optionsMap().get(arguments.get(i));
      i += option != null && option.arity().min() > 0 ? 1 : 0;
    }
    return kept;
  }

  private static String name(CommandSpec command) {
    return command.name().substring(command.name().lastIndexOf(' ') + 1);
  }
}
