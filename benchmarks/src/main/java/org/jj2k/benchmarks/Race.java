package org.jj2k.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.openjdk.jmh.runner.RunnerException;

/** A table of work that jj2k, its release and the peers that can do it have done by turns. */
final class Race {
  private static final List<String> PEERS = List.of(Peers.OPEN_JPEG, Peers.OPEN_JPH, Peers.GROK);

  private final Table table;
  private final Supplier<Jmh> jvm;
  private final int warmUpRounds;
  private final List<Double> overRelease = new ArrayList<>();
  private final List<Double> overPeer = new ArrayList<>();

  Race(String title, Supplier<Jmh> jvm, int warmUpRounds) {
    List<String> columns = new ArrayList<>(List.of("Work", "jj2k", "Release"));
    columns.addAll(PEERS);
    columns.addAll(List.of("Fastest peer", "/ fastest", "/ release"));
    this.table = new Table(title, columns.toArray(String[]::new));
    this.jvm = jvm;
    this.warmUpRounds = warmUpRounds;
  }

  /** Measures and prints a row. The peers are known by name, and there may be none. */
  void add(String title, int rounds, Work ours, Work release, Map<String, Work> peers)
      throws IOException, RunnerException {
    List<Work> contenders = new ArrayList<>(List.of(ours, release));
    PEERS.stream().filter(peers::containsKey).map(peers::get).forEach(contenders::add);
    Turns turns = Turns.take(jvm.get(), warmUpRounds, rounds, contenders);
    List<Object> cells = new ArrayList<>(List.of(title, turns.of(ours), turns.of(release)));
    for (String name : PEERS) {
      Work peer = peers.get(name);
      cells.add(peer == null ? "-" : turns.of(peer));
    }
    Turns.Fastest fastest = turns.fastest(ours, peers);
    overPeer.add(fastest.ratio());
    overRelease.add(turns.ratio(ours, release));
    cells.addAll(List.of(fastest.name(), fastest.ratio(), turns.ratio(ours, release)));
    table.row(cells.toArray());
  }

  /** Prints the geometric means of the rows since the last such line. */
  void addMean() {
    List<Object> cells = new ArrayList<>(List.of("Geometric mean", "", "", ""));
    PEERS.forEach(peer -> cells.add(""));
    cells.addAll(List.of(Table.geometricMean(overPeer), Table.geometricMean(overRelease)));
    table.row(cells.toArray());
    overPeer.clear();
    overRelease.clear();
  }
}
