package pell.internal.math.size;

/** The proven bound on the rounding error of a size. The proof is in docs/algorithms.md. */
public final class SizeError {
  private SizeError() {}

  /** Bounds |computed − true| for a computed log10 x, whether by the walk or by giant steps. */
  public static double of(double log10X) {
    return (log10X + 10) * 0x1p-47;
  }
}
