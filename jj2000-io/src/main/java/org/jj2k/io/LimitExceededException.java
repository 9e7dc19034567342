package org.jj2k.io;

/** Input that asks for more than a {@link Limit} allows. The message says how to raise that. */
public final class LimitExceededException extends Jpeg2000Exception {
  private static final long serialVersionUID = 1L;

  private final Limit limit;

  /** Reports an amount that is past what is allowed. */
  public LimitExceededException(Limit limit, long amount, long allowed, long offset) {
    super(describe(limit, amount, allowed, remedy(limit)), offset);
    this.limit = limit;
  }

  /** Reports such an amount where the usual advice is of no use, with what to do instead. */
  public LimitExceededException(
      Limit limit, long amount, long allowed, long offset, String advice) {
    super(describe(limit, amount, allowed, advice + ", or raise it with "), offset);
    this.limit = limit;
  }

  /**
   * Reports that a read was within its limit and still ran out of heap, as when other work fills
   * it.
   */
  public LimitExceededException(OutOfMemoryError cause) {
    super("the heap has no room for this read; ask for a region or a reduction, or raise -Xmx");
    this.limit = Limit.MEMORY;
    initCause(cause);
  }

  /** Returns the limit. */
  public Limit limit() {
    return limit;
  }

  private static String remedy(Limit limit) {
    return switch (limit) {
      case MEMORY -> "ask for a region or a reduction, or raise it with -Xmx or ";
      case RESULT_SAMPLES -> "ask for a region or a reduction, stream, or raise it with ";
      default -> "raise it with ";
    };
  }

  private static String describe(Limit limit, long amount, long allowed, String remedy) {
    String problem = amount + " " + limit.unit() + " are past the limit '" + limit.key() + "'";
    return problem
        + " of "
        + allowed
        + "; "
        + remedy
        + "Limits.with or -D"
        + limit.property()
        + "=N";
  }
}
