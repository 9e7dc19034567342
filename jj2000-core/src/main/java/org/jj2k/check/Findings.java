package org.jj2k.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jj2k.io.Jpeg2000Exception;
import org.jj2k.io.LimitExceededException;
import org.jj2k.io.UnsupportedFeatureException;
import org.jj2k.validation.Finding;

/** Gathers the breaches of rules. */
public final class Findings {
  /** A large image may break one rule thousands of times. */
  private static final int MOST_PER_RULE = 10;

  /** A breach; its meaning and its requirement are the rule's, unless the case has its own. */
  public record Entry(Rule rule, Rule.Breach breach, long offset, String found, String required) {
    /** Tells whether rewriting mends it at the cost of something that the file states. */
    public boolean isMendedAtALoss() {
      return breach == Rule.Breach.LASTING && rule.breach.isMendable();
    }
  }

  private final List<Entry> entries = new ArrayList<>();
  private final Map<Rule, Integer> counts = new EnumMap<>(Rule.class);

  /** Whether rewriting refuses the file, whatever its findings are. */
  private boolean unmendable;

  private boolean repackingLoses;

  public List<Entry> entries() {
    return entries;
  }

  void require(Rule rule, boolean holds, long offset, String found) {
    if (!holds) {
      add(rule, offset, found);
    }
  }

  void add(Rule rule, long offset, String found) {
    add(new Entry(rule, rule.breach, offset, found, rule.requirement));
  }

  /** Adds a breach that is mended only if that loses nothing. */
  void add(Rule rule, long offset, String found, boolean losesNothing) {
    add(
        new Entry(
            rule,
            losesNothing ? rule.breach : Rule.Breach.LASTING,
            offset,
            found,
            rule.requirement));
  }

  void add(Entry entry) {
    // Differences from what is expected are all of one rule, and there are only so many.
    int count = entries.contains(entry) ? 0 : counts.merge(entry.rule, 1, Integer::sum);
    if (count > 0 && (count <= MOST_PER_RULE || entry.rule == Rule.EXPECTED)) {
      entries.add(entry);
    } else if (count == MOST_PER_RULE + 1) {
      String found = "further findings of this rule are not listed";
      entries.add(new Entry(entry.rule, Rule.Breach.NOTE, entry.offset, found, entry.required));
    }
  }

  /** Takes over the findings of one of several codestreams. */
  void addAll(Findings part, String where) {
    for (Entry each : part.entries) {
      entries.add(
          new Entry(each.rule, each.breach, each.offset, where + each.found, each.required));
    }
    unmendable |= part.unmendable;
  }

  /** Adds why a reader refuses something, unless a rule has said so already. */
  void addRefusal(Rule rule, Jpeg2000Exception refusal) throws LimitExceededException {
    if (refusal instanceof LimitExceededException unjudged) {
      throw unjudged;
    }
    Rule broken = refusal instanceof UnsupportedFeatureException ? Rule.UNSUPPORTED : rule;
    addDamage(broken, refusal.reason(), refusal.offset());
  }

  /** Adds what a reader warns of, unless a rule has found the cause in the same place. */
  void addDamage(Rule rule, String found, long offset) {
    unmendable = true;
    for (Entry each : entries) {
      boolean explains =
          rule == Rule.UNSUPPORTED
              ? each.breach.severity() == Finding.Severity.ERROR
              : each.breach == Rule.Breach.FATAL;
      if (each.offset == offset && (each.found.equals(found) || (explains && offset >= 0))) {
        return;
      }
    }
    add(rule, offset, found);
  }

  void setUnmendable() {
    unmendable = true;
  }

  void setRepackingLoses() {
    repackingLoses = true;
  }

  /** Returns the findings in the order of their offsets. */
  List<Finding> toList() {
    boolean refused =
        unmendable || entries.stream().anyMatch(each -> each.breach == Rule.Breach.FATAL);
    return entries.stream()
        .sorted(Comparator.comparingLong(Entry::offset))
        .map(
            each ->
                new Finding(
                    each.rule.id(),
                    each.breach.severity(),
                    each.rule.clause,
                    each.offset,
                    each.found,
                    each.required,
                    !refused
                        && !(repackingLoses && each.breach == Rule.Breach.NEW_PACKETS)
                        && (each.breach.isMendable()
                            || (each.rule == Rule.COLOR_RANK && each.breach != Rule.Breach.NOTE))))
        .toList();
  }
}
