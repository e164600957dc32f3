package pell.internal.math.arith;

/** Work that passes a limit on digits. Whoever set the limit can say how to raise it. */
public final class PastLimitException extends BadInputException {
  private static final long serialVersionUID = 1L;

  private final long digits;

  /** Takes the fact as a clause, and the fewest digits that a limit would have to allow. */
  public PastLimitException(String fact, long digits) {
    super(fact);
    this.digits = digits;
  }

  public long digits() {
    return digits;
  }
}
