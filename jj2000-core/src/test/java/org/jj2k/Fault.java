package org.jj2k;

import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jj2k.io.Jpeg2000Exception;

/** One failure, which strikes at a chosen call to any of the code that a caller hands in. */
final class Fault {
  /** What code in any JVM language may throw. */
  private static final List<Supplier<Throwable>> KINDS =
      List.of(
          IOException::new,
          EOFException::new,
          InterruptedIOException::new,
          () -> new Jpeg2000Exception("from the caller's code"),
          IllegalStateException::new,
          ArithmeticException::new,
          OutOfMemoryError::new,
          StackOverflowError::new,
          TimeoutException::new,
          Throwable::new);

  /** What is thrown, or null if the thread is interrupted instead. */
  final Throwable thrown;

  private final int call;
  private final AtomicInteger calls = new AtomicInteger();

  Fault(int call, Throwable thrown) {
    this.call = call;
    this.thrown = thrown;
  }

  static Fault never() {
    return new Fault(-1, null);
  }

  static Fault random(SplittableRandom random, int calls) {
    int kind = random.nextInt(KINDS.size() + 1);
    return new Fault(random.nextInt(calls), kind < KINDS.size() ? KINDS.get(kind).get() : null);
  }

  void pass() {
    if (calls.getAndIncrement() != call) {
      return;
    }
    if (thrown == null) {
      Thread.currentThread().interrupt();
    } else {
      Fault.<RuntimeException>throwAs(thrown);
    }
  }

  int calls() {
    return calls.get();
  }

  boolean hasStruck() {
    return call >= 0 && calls() > call;
  }

  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void throwAs(Throwable thrown) throws T {
    throw (T) thrown;
  }

  @Override
  public String toString() {
    return (thrown == null ? "an interrupt" : thrown) + " at call " + call;
  }
}
