package org.jj2k.cli.terminal;

import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jj2k.io.HttpRandomAccessIO;

/**
 * What the arguments of a command hold that no message may repeat: the user, password and query of
 * an address, and the value of a header. They are found wherever they stand, since messages quote
 * just the arguments that are out of place.
 */
final class Secrets {
  private static final Pattern ADDRESS = Pattern.compile("(?s)[A-Za-z][A-Za-z0-9+.-]*://.*");

  /** Also after a misspelt flag. A name of one letter is taken for a Windows drive. */
  private static final Pattern HEADER =
      Pattern.compile("(?s)(?:--?[\\w-]+=|-)?(([A-Za-z][\\w-]+):(?!//).+)");

  /** One argument may be the start of another. */
  private static final Comparator<String> LONGEST_FIRST =
      Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder());

  private final Map<String, String> addresses = new TreeMap<>(LONGEST_FIRST);
  private final Map<String, String> headers = new TreeMap<>(LONGEST_FIRST);

  Secrets(String... arguments) {
    for (String argument : arguments) {
      if (argument.contains("://")) {
        ADDRESS.matcher(argument).results().forEach(found -> addAddress(found.group()));
      }
      Matcher header = HEADER.matcher(argument);
      if (header.matches()) {
        headers.put(header.group(1), header.group(2) + ": ...");
      }
    }
  }

  String removeFrom(String message) {
    return replace(message, addresses);
  }

  /** Only a usage error can quote a header. Elsewhere, what looks like one is a file's name. */
  String removeFromUsageError(String message) {
    return removeFrom(replace(message, headers));
  }

  private void addAddress(String address) {
    String shown = HttpRandomAccessIO.withoutSecrets(address);
    if (!shown.equals(address)) {
      addresses.put(address, shown);
      // An address that is taken for a file comes back as a path, without its spare slashes.
      addresses.put(address.replaceAll("/+", "/").replaceFirst("/$", ""), shown);
    }
  }

  private static String replace(String message, Map<String, String> replacements) {
    String safe = message;
    for (Map.Entry<String, String> each : replacements.entrySet()) {
      safe = safe.replace(each.getKey(), each.getValue());
    }
    return safe;
  }
}
