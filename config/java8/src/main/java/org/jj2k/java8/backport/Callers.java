package org.jj2k.java8.backport;

import java.util.function.Function;
import java.util.stream.Stream;

/** The calls that led to the current one. */
@Backport(StackWalker.class)
public final class Callers {
  /** One of them. */
  @Backport(StackWalker.StackFrame.class)
  public interface Frame {
    String getClassName();
  }

  private Callers() {}

  public static Callers getInstance() {
    return new Callers();
  }

  public Object walk(Function<Stream<Frame>, ?> reader) {
    Stream<StackTraceElement> calls = Stream.of(new Throwable().getStackTrace()).skip(1);
    return reader.apply(calls.map(call -> call::getClassName));
  }
}
