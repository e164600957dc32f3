package pell.internal.scan.plan;

import java.util.function.DoubleUnaryOperator;
import pell.internal.scan.maxima.MaximaRows;
import pell.internal.scan.piece.Keep;
import pell.internal.scan.piece.MaximaSettings;
import pell.internal.scan.piece.Proof;
import pell.internal.scan.piece.Range;

/** The cost of a search for maxima, fitted to the benchmarks of docs/performance.md. */
public record MaximaCostModel(MaximaSettings settings) implements CostModel {
  private static final int FOOTER_BYTES = 2000;
  private static final double LONGEST_BLOCK = 1.3e11;

  @Override
  public double seconds(Range range) {
    return integrate(this::nanosAt, range) / 1e9;
  }

  /** A short range of a proof has short residue classes, each with its own set-up. */
  @Override
  public double shortness(Range range) {
    double block = Math.min(LONGEST_BLOCK, range.to() / 64.0);
    return provesRecords() ? Math.pow(Math.max(1, Math.min(1000, block / range.length())), 0.1) : 1;
  }

  /** For the same reason its pieces are longer, which saves an eighth of the sieve's time. */
  @Override
  public double longestPiece() {
    return (provesRecords() ? 2 : 1) * Planner.MAX_SECONDS;
  }

  private boolean provesRecords() {
    return settings.keep() == Keep.RECORDS && settings.proof() == Proof.EXHAUSTIVE;
  }

  @Override
  public boolean isFitted() {
    return true;
  }

  @Override
  public double pieceBytes(Range range) {
    return settings.keep() != Keep.ALL
        ? 0
        : integrate(a -> 10 + (settings.exact() ? 12 + 0.2 * Math.sqrt(a) : 0), range);
  }

  @Override
  public double mergedBytes(Range range) {
    // Records come about 3.8·ln A − 28 times in each e-fold of A, and ln(length) times at the
    // start.
    double records =
        FOOTER_BYTES
            + Math.log((double) range.length()) * maximumBytes((double) range.from())
            + integrate(a -> Math.max(4, 3.8 * Math.log(a) - 28) / a * maximumBytes(a), range);
    return settings.keep() == Keep.RECORDS
        ? records
        : records + FOOTER_BYTES + integrate(a -> maximumBytes(a) / (2 * Math.sqrt(a)), range);
  }

  /** The time of the quick pass, which finds thresholds for a search of records. */
  public static double quickPassSeconds(Range range) {
    return integrate(a -> 0.00035 * Math.pow(a / 1e14, -0.25), range) / 1e9;
  }

  /** A maximum's x and y have about 2.4·√A digits each, at 0.44 bytes, unless they are too long. */
  private static double maximumBytes(double a) {
    double digits = 2.4 * Math.sqrt(a);
    return 28 + (digits <= MaximaRows.MAX_DIGITS ? 0.88 * digits : 0);
  }

  private double nanosAt(double a) {
    double root = Math.sqrt(a);
    if (settings.keep() == Keep.ALL) {
      double walk = 400 + 0.06 * root;
      return settings.exact() ? walk + 3000 + 10 * root + 0.02 * Math.pow(a, 0.9) : walk;
    }
    if (settings.proof() == Proof.HEURISTIC) {
      return 0.0007 + 0.0027 * Math.pow(a / 1e14, -0.31);
    }
    // The witnesses grow with A. The sieve is slower for small A, whose blocks are short.
    double growth = Math.pow(a / 1e13, 0.26);
    return settings.keep() == Keep.RECORDS
        ? 0.24 + 0.19 * growth + 70 / Math.sqrt(root) + 25_000 / root
        : 9 + 18 * growth + 300_000 / root;
  }

  /** The midpoint rule on steps of at most an eighth of A, over which the densities are smooth. */
  private static double integrate(DoubleUnaryOperator density, Range range) {
    double sum = 0;
    for (long a = range.from(); a <= range.to(); ) {
      long width = Math.min(range.to() - a + 1, a / 8 + 1);
      sum += width * density.applyAsDouble(a + width / 2.0);
      a += width;
    }
    return sum;
  }
}
