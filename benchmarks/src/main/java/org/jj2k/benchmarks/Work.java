package org.jj2k.benchmarks;

import java.io.Serializable;
import java.util.concurrent.Callable;

/**
 * Something to time. It is a value, so that it can be sent to the JVM that measures it and be
 * loaded there with the classes of the release. Work that keeps its own clock returns its
 * milliseconds as a {@code Double}; all other work is timed by JMH.
 */
interface Work extends Callable<Object>, Serializable {
  /** Whether it runs in the measuring JVM, whose compiler must then see it first. */
  default boolean needsWarmUp() {
    return true;
  }
}
