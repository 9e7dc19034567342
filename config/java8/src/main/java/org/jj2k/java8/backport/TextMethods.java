package org.jj2k.java8.backport;

import java.io.BufferedReader;
import java.io.StringReader;
import java.util.Collections;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/** Strings and their patterns. */
public final class TextMethods {
  private TextMethods() {}

  @Backport(String.class)
  public static boolean isBlank(String text) {
    return text.codePoints().allMatch(Character::isWhitespace);
  }

  @Backport(String.class)
  public static Stream<String> lines(String text) {
    return new BufferedReader(new StringReader(text)).lines();
  }

  @Backport(String.class)
  public static String repeat(String text, int count) {
    return String.join("", Collections.nCopies(count, text));
  }

  @Backport(Matcher.class)
  public static Stream<MatchResult> results(Matcher matcher) {
    Stream.Builder<MatchResult> results = Stream.builder();
    while (matcher.find()) {
      results.add(matcher.toMatchResult());
    }
    return results.build();
  }

  @Backport(Matcher.class)
  @SuppressWarnings("JdkObsolete") // The matcher of Java 8 takes no StringBuilder.
  public static String replaceAll(Matcher matcher, Function<MatchResult, String> replacer) {
    StringBuffer text = new StringBuffer();
    matcher.reset();
    while (matcher.find()) {
      matcher.appendReplacement(text, replacer.apply(matcher));
    }
    return matcher.appendTail(text).toString();
  }
}
