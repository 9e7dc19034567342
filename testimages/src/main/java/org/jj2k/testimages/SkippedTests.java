package org.jj2k.testimages;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** Says at the end of a build which tests were skipped and why, from Surefire's reports. */
public final class SkippedTests {
  /** From the root to {@code examples/spark/target/surefire-reports/TEST-Name.xml}. */
  private static final int REPORT_DEPTH = 5;

  private SkippedTests() {}

  /** Takes the repository's root, and the start of the build as an ISO 8601 instant. */
  public static void main(String[] args) throws IOException {
    summary(Path.of(args[0]), Instant.parse(args[1])).forEach(System.out::println);
  }

  /** Returns the lines to print. Reports from before {@code start} are those of older builds. */
  static List<String> summary(Path root, Instant start) throws IOException {
    Map<String, Map<String, Integer>> countsByReason = new TreeMap<>();
    int tests = 0;
    for (Path file : reports(root, start)) {
      Document report = parse(file);
      tests += report.getElementsByTagName("testcase").getLength();
      NodeList skips = report.getElementsByTagName("skipped");
      for (int i = 0; i < skips.getLength(); i++) {
        Element skip = (Element) skips.item(i);
        String type = ((Element) skip.getParentNode()).getAttribute("classname");
        countsByReason
            .computeIfAbsent(reason(skip), reason -> new TreeMap<>())
            .merge(type.replaceFirst("^org\\.jj2k\\.", ""), 1, Integer::sum);
      }
    }
    if (countsByReason.isEmpty()) {
      return List.of(tests == 0 ? "No test was run." : "All " + tests + " tests were run.");
    }
    List<String> lines = new ArrayList<>();
    countsByReason.forEach(
        (reason, counts) -> {
          lines.add("Skipped, since " + reason + ":");
          counts.forEach((type, count) -> lines.add("  " + count + " in " + type));
        });
    lines.add("CONTRIBUTING.md says how to get the public test files and the other codecs' tools.");
    return lines;
  }

  private static List<Path> reports(Path root, Instant start) throws IOException {
    try (Stream<Path> found =
        Files.find(
            root,
            REPORT_DEPTH,
            (path, attributes) ->
                String.valueOf(path.getFileName()).matches("TEST-.*\\.xml")
                    && !attributes.lastModifiedTime().toInstant().isBefore(start))) {
      return found.toList();
    }
  }

  /** A disabled test has a message; an aborted one has a stack trace, "Type: message" first. */
  private static String reason(Element skip) {
    String firstLine = skip.getTextContent().strip().lines().findFirst().orElse("");
    String reason =
        skip.hasAttribute("message")
            ? skip.getAttribute("message")
            : firstLine.replaceFirst("^[\\w.$]+: ", "");
    return reason.isEmpty() ? "a condition was not met" : reason;
  }

  private static Document parse(Path file) throws IOException {
    try {
      return DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(file.toFile());
    } catch (ParserConfigurationException | SAXException e) {
      throw new IOException("cannot read " + file, e);
    }
  }
}
