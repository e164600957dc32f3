package pell.internal.scan.proven;

import java.util.List;
import pell.internal.math.arcs.TwoAdicType;

/**
 * Unconditional upper bounds on the regulator R = ln(y + x√A), for every non-square A up to a limit
 * that is typical at one stage. They need no factor of A. The proof is "From the core to A" in
 * docs/proofs.md.
 */
final class RegulatorBounds {
  /** More than any A can score. */
  static final int NEVER = Evidence.MAX_SCORE + 1;

  /** 2·L(2), rounded up. It stands in for L(m) when the core m is 2, which has no odd prime. */
  private static final double CORE_TWO = 1.25;

  /** Every stage has so many primes in view. */
  private static final int IN_VIEW = Evidence.depth(0);

  private final long top;
  private final int stage;

  RegulatorBounds(int stage, long top) {
    this.top = top;
    this.stage = stage;
  }

  /**
   * Returns the bound for the A with at least this score.
   *
   * @param residue A mod 8
   * @param composite true only if A is odd and composite, or a prime of the wheel divides it
   */
  double of(int residue, boolean composite, int score) {
    ScoreBounds cores = ScoreBounds.of(stage, top, score);
    // An odd square is 1 mod 8, so the core has the type of A unless 4 divides A.
    double l = CORE_TWO;
    for (TwoAdicType type :
        residue % 4 == 0 ? List.of(TwoAdicType.values()) : List.of(TwoAdicType.of(residue))) {
      l =
          Math.max(
              l,
              composite
                  ? Math.max(withSecondPrime(cores, type, score), cores.ofSmallCore(type, score))
                  : cores.upTo(top, type, score));
    }
    return regulator(residue, l);
  }

  /**
   * A second odd prime q of A doubles the genera. It raises L only if it is inert for the core, and
   * then by 1 + 1/q. If it is in view, the core then scores its weight more than A, which it
   * divides.
   */
  private double withSecondPrime(ScoreBounds cores, TwoAdicType type, int score) {
    double l = (1 + 1.0 / Evidence.prime(IN_VIEW)) * cores.upTo(top, type, score);
    for (int i = 0; i < IN_VIEW; i++) {
      int higher = Math.min(cores.highestScore(), score + Evidence.weight(i));
      l = Math.max(l, (1 + 1.0 / Evidence.prime(i)) * cores.upTo(top, type, higher));
    }
    return l / 2;
  }

  private double regulator(int residue, double l) {
    int generaFromTwo = residue % 4 == 1 ? 1 : residue == 0 ? 4 : 2;
    return 2 * Math.sqrt((double) top) * l / generaFromTwo;
  }

  /** Returns a score from which on R is below a limit: the least such, or else {@link #NEVER}. */
  int scoreThatExcludes(int residue, boolean composite, double limit) {
    if (limit <= regulator(residue, CORE_TWO)) { // no table need be built to see that
      return NEVER;
    }
    int low = 0;
    int high = ScoreBounds.FIRST_SCORES - 1;
    while (high < NEVER && of(residue, composite, high) >= limit) {
      low = high + 1;
      high = Math.min(NEVER, 2 * high + 1);
    }
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (of(residue, composite, middle) < limit) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return high;
  }
}
