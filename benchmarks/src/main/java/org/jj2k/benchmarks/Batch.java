package org.jj2k.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;

/**
 * Commands that together fill a new folder with so many files, as many at a time as there are
 * processors. The folder is deleted after the clock has stopped, so that the next contender does
 * not wait for the disk to take what a peer has left unwritten.
 */
record Batch(List<Program> commands, File folder, int files) implements Work {
  @Override
  public Double call() throws IOException, InterruptedException, ExecutionException {
    Path outputs = Files.createDirectory(folder.toPath());
    ExecutorService slots =
        Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      long start = System.nanoTime();
      for (Future<Object> command : slots.invokeAll(commands)) {
        command.get();
      }
      double milliseconds = (System.nanoTime() - start) / 1e6;
      try (Stream<Path> written = Files.list(outputs)) {
        if (written.count() != files) {
          throw new IOException(commands.get(0).command() + " did not write " + files + " files");
        }
      }
      return milliseconds;
    } finally {
      slots.shutdown();
      Peers.delete(outputs);
    }
  }

  @Override
  public boolean needsWarmUp() {
    return false;
  }
}
