package org.jj2k.formats.batch;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jj2k.DecodeOptions;
import org.jj2k.formats.batch.Conversion.Status;
import org.jj2k.io.HttpRandomAccessIO;
import org.jj2k.io.PendingFile;
import org.jj2k.parallel.Helpers;
import org.jj2k.parallel.Team;
import org.jspecify.annotations.Nullable;

/**
 * Converts many files side by side. One that fails does not stop the others, and every file that is
 * met has a {@link Conversion} that says what became of it. Instances are immutable: start from
 * {@link #of} and chain the {@code with} methods.
 */
public final class Batch {
  /** What is done to one file. */
  @FunctionalInterface
  public interface Converter {
    /**
     * Reads a file's input and writes its output, whose folder exists.
     *
     * @param threads how many it may use
     * @throws IOException to fail that file alone
     */
    void convert(Conversion file, int threads) throws IOException;
  }

  /** What is done to one file, up to where only the disk has work left. */
  @FunctionalInterface
  public interface StagedConverter {
    /**
     * Reads a file's input and writes its output under a temporary name, as to a {@link
     * PendingFile}. The output's folder exists.
     *
     * @param threads how many it may use
     * @return the rest, which is run exactly once, perhaps on another thread
     * @throws IOException to fail that file alone
     */
    Commit convert(Conversion file, int threads) throws IOException;
  }

  /** The end of a conversion, which waits for the disk and computes next to nothing. */
  @FunctionalInterface
  public interface Commit {
    /**
     * Forces the output to the disk and names it, or else removes it.
     *
     * @throws IOException to fail that file alone
     */
    void run() throws IOException;
  }

  // These are set only on a copy that nobody else has seen yet.
  private final Predicate<Path> wanted;
  private final List<Glob> included = new ArrayList<>();
  private final List<Glob> excluded = new ArrayList<>();
  private boolean resumes;
  private boolean numbered;
  private int threads = DecodeOptions.defaults().threads();

  private Batch(Predicate<Path> wanted) {
    this.wanted = wanted;
  }

  /** Returns a batch that takes, of the files in folders, those that are wanted and not hidden. */
  public static Batch of(Predicate<Path> wanted) {
    return new Batch(Objects.requireNonNull(wanted));
  }

  /**
   * Takes only files that fit this or another such pattern, in any letter case: with a slash by
   * their path below their folder, and else by any name in that path. A pattern that spells out a
   * suffix takes such files even if they are not wanted.
   *
   * @throws IllegalArgumentException if it is no glob
   */
  public Batch withInclude(String glob) {
    return with(next -> next.included.add(new Glob(glob)));
  }

  /**
   * Leaves out the files that fit a pattern.
   *
   * @throws IllegalArgumentException if it is no glob
   */
  public Batch withExclude(String glob) {
    return with(next -> next.excluded.add(new Glob(glob)));
  }

  /** Leaves outputs alone that exist and are not empty, and clears what a killed run has left. */
  public Batch withSkipExisting(boolean skip) {
    return with(next -> next.resumes = skip);
  }

  /** Says that each output is a series, which exists if its {@linkplain #numbered first} does. */
  public Batch withNumberedOutputs(boolean series) {
    return with(next -> next.numbered = series);
  }

  /**
   * Uses at most so many threads for all files together.
   *
   * @throws IllegalArgumentException if that is less than one
   */
  public Batch withThreads(int count) {
    return with(next -> next.threads = DecodeOptions.defaults().withThreads(count).threads());
  }

  /** Returns a name with a number before its suffix, as in {@code x_0.pgx}. */
  public static String numbered(String name, int number) {
    int dot = suffixAt(name);
    return name.substring(0, dot) + "_" + number + name.substring(dot);
  }

  /**
   * Lists the inputs in order, and all files below those that are folders, sorted by name. Each
   * one's output is its path below its folder, or else its name.
   *
   * @param inputs files, folders or HTTP(S) addresses
   */
  public List<Conversion> find(List<String> inputs) {
    return new FileFinder(wanted, included, excluded, null).find(inputs);
  }

  /** Plans one conversion, whatever its input's name. */
  public Conversion plan(String input, String output) {
    Conversion file = new Conversion(input, output);
    return exists(output) ? file.end(Status.EXISTING, "its output exists") : file;
  }

  /**
   * Plans the conversion of what {@link #find} lists into a folder, mirroring sub-folders. Inputs
   * that would share an output fail.
   *
   * @param suffix that of the outputs, or empty if each keeps its input's
   */
  public List<Conversion> plan(List<String> inputs, Path folder, String suffix) {
    Map<String, Conversion> byInput = new LinkedHashMap<>();
    // Names that differ only in case are one file on many systems.
    Map<String, List<Conversion>> rivals = new HashMap<>();
    for (Conversion file : new FileFinder(wanted, included, excluded, folder).find(inputs)) {
      String name = file.output();
      // Names that are no text may look alike, but those have failed already.
      String key = file.status() == Status.FAILED ? file.reason() : name;
      if (byInput.putIfAbsent(file.input() + "\0" + key, file) == null
          && file.status() == Status.PENDING) {
        name = suffix.isEmpty() ? name : name.substring(0, suffixAt(name)) + "." + suffix;
        file.setOutput(folder.resolve(name).toString());
        rivals
            .computeIfAbsent(file.output().toLowerCase(Locale.ROOT), any -> new ArrayList<>())
            .add(file);
      }
    }
    rivals.values().forEach(this::settle);
    return List.copyOf(byInput.values());
  }

  /**
   * Converts the files that are pending, and tells a listener of every file as it ends, from one
   * thread at a time.
   *
   * @throws IOException if what a killed run has left cannot be cleared, or on an interrupt
   */
  public void run(List<Conversion> files, Converter converter, Consumer<Conversion> listener)
      throws IOException {
    StagedConverter whole =
        (file, share) -> {
          converter.convert(file, share);
          return () -> {};
        };
    run(files, whole, listener, false);
  }

  /**
   * Does what {@link #run} does, but each thread converts its next file while the disk takes its
   * last. A file ends when its commit has. The threads that wait for commits do not count towards
   * {@link #withThreads}.
   *
   * @throws IOException if what a killed run has left cannot be cleared, or on an interrupt
   */
  public void runStaged(
      List<Conversion> files, StagedConverter converter, Consumer<Conversion> listener)
      throws IOException {
    run(files, converter, listener, true);
  }

  private void run(
      List<Conversion> files,
      StagedConverter converter,
      Consumer<Conversion> listener,
      boolean overlaps)
      throws IOException {
    if (resumes) {
      deleteLeftovers(files);
    }
    Queue<Conversion> pending = new ConcurrentLinkedQueue<>();
    for (Conversion file : files) {
      if (file.status() == Status.PENDING) {
        pending.add(file);
      } else {
        listener.accept(file);
      }
    }
    Helpers helpers = new Helpers(Math.max(1, Math.min(threads, pending.size())), null);
    Team.run(
        helpers,
        () -> {
          try (Background background = new Background(helpers)) {
            for (Conversion next; (next = pending.poll()) != null; ) {
              Team.checkInterrupt();
              Conversion file = next;
              Commit commit = convert(file, converter, threads / helpers.threads());
              background.run(
                  () -> {
                    end(file, commit);
                    synchronized (pending) {
                      listener.accept(file);
                    }
                  },
                  overlaps && !pending.isEmpty());
            }
          }
        },
        pending::clear);
  }

  /** Returns the file's commit, or null if it has failed. */
  private static @Nullable Commit convert(Conversion file, StagedConverter converter, int threads) {
    try {
      if (file.isInBatch()) {
        Files.createDirectories(
            new File(file.output()).getCanonicalFile().getParentFile().toPath());
      }
      return Objects.requireNonNull(converter.convert(file, threads));
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      file.fail(e);
      return null;
    }
  }

  private static void end(Conversion file, @Nullable Commit commit) {
    try {
      if (commit != null) {
        commit.run();
        file.end(Status.WRITTEN, "");
      }
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      file.fail(e);
    }
  }

  /** Decides on the files that would have one output. */
  private void settle(List<Conversion> rivals) {
    // A batch that is resumed inside its own folder finds its outputs among the inputs.
    List<Conversion> sources = new ArrayList<>(rivals);
    sources.removeIf(file -> exists(file.output()) && isSameFile(file.input(), file.output()));
    for (Conversion file : rivals) {
      if (sources.size() > 1 && sources.contains(file)) {
        Conversion other = sources.get(sources.indexOf(file) == 0 ? 1 : 0);
        String name = HttpRandomAccessIO.withoutSecrets(other.input());
        file.end(Status.FAILED, "both it and " + name + " would be written to " + file.output());
      } else if (exists(file.output())) {
        file.end(Status.EXISTING, "its output exists");
      }
    }
  }

  private boolean exists(String output) {
    File file = resumes ? new File(numbered ? numbered(output, 0) : output) : null;
    return file != null && file.isFile() && file.length() > 0;
  }

  private static boolean isSameFile(String first, String second) {
    return new File(first).toURI().normalize().equals(new File(second).toURI().normalize());
  }

  private static void deleteLeftovers(List<Conversion> files) throws IOException {
    Map<File, List<String>> names = new HashMap<>();
    for (Conversion file : files) {
      if (file.status() == Status.PENDING || file.status() == Status.EXISTING) {
        File output = new File(file.output()).getAbsoluteFile();
        names
            .computeIfAbsent(output.getParentFile(), any -> new ArrayList<>())
            .add(output.getName());
      }
    }
    for (Map.Entry<File, List<String>> folder : names.entrySet()) {
      if (folder.getKey().isDirectory()) {
        PendingFile.deleteLeftovers(folder.getKey().toPath(), folder.getValue());
      }
    }
  }

  /** Returns the position of the dot before a name's suffix, or else its length. */
  private static int suffixAt(String name) {
    int dot = name.lastIndexOf('.');
    int folder = Math.max(name.lastIndexOf('/'), name.lastIndexOf(File.separatorChar));
    return dot <= folder ? name.length() : dot;
  }

  private Batch with(Consumer<Batch> change) {
    Batch next = new Batch(wanted);
    next.included.addAll(included);
    next.excluded.addAll(excluded);
    next.resumes = resumes;
    next.numbered = numbered;
    next.threads = threads;
    change.accept(next);
    return next;
  }
}
