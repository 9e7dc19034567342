package org.jj2k.encode;

/** Is shown the samples as they are read: each component's from left to right and from the top. */
interface SampleObserver {
  /** Notes some samples, which are centred on zero. */
  void add(int component, int[] samples, int count);
}
