package org.jj2k.benchmarks;

import java.io.IOException;

/** Prints the milliseconds that the first ten decodes of the photo take in a fresh JVM. */
public final class FirstDecodes {
  private FirstDecodes() {}

  /** Takes the number of threads. */
  public static void main(String[] args) throws IOException {
    Decoding.Plugin decoding = new Decoding.Plugin(TestFile.PHOTO, Integer.parseInt(args[0]));
    long start = System.nanoTime();
    for (int i = 0; i < 10; i++) {
      decoding.call();
    }
    System.out.println("time: " + (System.nanoTime() - start) / 1e6);
  }
}
