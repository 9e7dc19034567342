package org.jj2k.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.RunnerException;

/** The times of contenders that took turns in {@link TurnsBenchmark}. */
record Turns(Map<Work, Series> times) {
  /** A peer with its median time, and our time as a share of its own. */
  record Fastest(String name, double time, double ratio) {
    @Override
    public String toString() {
      return Double.isNaN(time) ? name : name + " " + Table.time(time);
    }
  }

  /** The least length of a turn in milliseconds. Quick work is repeated to fill it. */
  private static final int TURN = 100;

  private static final int WARM_UP_TURN = 400;

  static Jmh jvm() {
    return new Jmh(TurnsBenchmark.class, "turn");
  }

  /** Measures {@code rounds} turns of each contender, after {@code warmUpRounds} longer ones. */
  static Turns take(Jmh jvm, int warmUpRounds, int rounds, List<Work> contenders)
      throws IOException, RunnerException {
    int warmed = (int) contenders.stream().filter(Work::needsWarmUp).count();
    List<IterationResult> turns =
        jvm.with("contenders", Serialized.write(contenders.toArray(Work[]::new)))
            .warmingUp(warmUpRounds * warmed, WARM_UP_TURN)
            .measuring(rounds * contenders.size(), TURN)
            .iterations();
    Map<Work, Series> times = new HashMap<>();
    for (int c = 0; c < contenders.size(); c++) {
      List<Double> own = new ArrayList<>();
      for (int turn = c; turn < turns.size(); turn += contenders.size()) {
        own.add(time(turns.get(turn)));
      }
      times.put(contenders.get(c), new Series(own));
    }
    return new Turns(times);
  }

  Series of(Work contender) {
    return Objects.requireNonNull(times.get(contender));
  }

  double ratio(Work numerator, Work denominator) {
    return of(numerator).roundByRoundOver(of(denominator));
  }

  /** Returns the peer with the least median time, of some that are known by name. */
  Fastest fastest(Work ours, Map<String, Work> peers) {
    return peers.entrySet().stream()
        .map(
            peer ->
                new Fastest(
                    peer.getKey(), of(peer.getValue()).median(), ratio(ours, peer.getValue())))
        .min(Comparator.comparingDouble(Fastest::time))
        .orElse(new Fastest("none", Double.NaN, Double.NaN));
  }

  private static double time(IterationResult turn) {
    double runs = stated(turn, "runs");
    return runs == 0 ? turn.getPrimaryResult().getScore() : stated(turn, "milliseconds") / runs;
  }

  private static double stated(IterationResult turn, String counter) {
    return Objects.requireNonNull(turn.getSecondaryResults().get(counter)).getScore();
  }
}
