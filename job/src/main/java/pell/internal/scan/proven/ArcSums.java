package pell.internal.scan.proven;

import pell.internal.math.arith.Characters;

/**
 * Upper bounds on h⁺R for every squarefree m ≤ top of one 2-adic type, by which primes are inert.
 *
 * <p>By the arc lemma of docs/proofs.md, h⁺R ≤ 2 Σ ρ(Q)·arcosh(X/Q) over Q ≤ X = 2√(top/3). For odd
 * Q, ρ(Q) is 0 if an inert prime divides Q and at most 2^ω(Q) otherwise. No term is negative, so
 * each inert prime that we know of deletes terms. The pattern primes delete all of theirs. A larger
 * prime deletes the Q that it owns, and as a Q has one owner, no term is deleted twice.
 *
 * <p>Each term is rounded up to a whole number of units once, and the rest is exact in integers.
 */
final class ArcSums {
  /** How many primes to look at between two tests of the bound. */
  private static final int STRIDE = 16;

  /** About half of the primes are inert, and they seldom own more than this share of the terms. */
  private static final double LUCKY = 0.56;

  private final int width;
  private final double unit;

  /**
   * At pattern·width + owner: the terms with that owner whose pattern primes are all in the
   * pattern.
   */
  private final int[] terms;

  private final int[] totals = new int[Norms.PATTERNS];

  /** Sums with the first {@code primes} odd primes in view, which include the pattern primes. */
  ArcSums(long top, TwoAdicType type, int primes) {
    double x = 2 * Math.sqrt(top / 3.0) * (1 + 0x1p-40); // rounded up, which only adds length
    Norms norms = Norms.upTo((int) x);
    width = primes - Norms.PATTERN_PRIMES + 1;
    terms = new int[Norms.PATTERNS * width];
    // Chosen so that the whole sum fits an int, which addExact checks.
    unit = x * (0.6 * Math.log(x) + 2) * 0x1p-31;
    int whole = 0;
    int arcs = 0;
    for (int q = 1, staleFrom = 1; q <= x; q += 2) {
      if (q >= staleFrom) { // arcosh(X/Q) falls with Q, so a value serves for the next few Q too
        arcs = (int) (arcs(x / q, type) * (1 + 0x1p-20) / unit) + 1;
        staleFrom = q + q / 1024;
      }
      int term = Math.multiplyExact(arcs, 1 << norms.omega(q));
      int owner = norms.owner(q);
      terms[norms.pattern(q) * width + (owner < width ? owner : 0)] += term;
      whole = Math.addExact(whole, term);
    }
    sumOverSubsets();
  }

  /** Σ ρ(2^e)·arcosh(ratio/2^e): the terms of all Q with one odd part, without its ρ. */
  private static double arcs(double ratio, TwoAdicType type) {
    double sum = 0;
    int e = 0;
    for (double z = ratio; z > 1; z /= 2) {
      int forms = type.forms(e++);
      sum += forms == 0 ? 0 : forms * Math.log(z + Math.sqrt((z - 1) * (z + 1)));
    }
    return sum;
  }

  private void sumOverSubsets() {
    for (int bit = 1; bit < Norms.PATTERNS; bit <<= 1) {
      int span = bit * width;
      for (int start = span; start < terms.length; start += 2 * span) {
        for (int i = start; i < start + span; i++) {
          terms[i] += terms[i - span];
        }
      }
    }
    for (int pattern = 0; pattern < Norms.PATTERNS; pattern++) {
      for (int owner = 0; owner < width; owner++) {
        totals[pattern] += terms[pattern * width + owner];
      }
    }
  }

  /** Bounds h⁺R when every pattern prime outside the pattern is inert. */
  double bound(int pattern) {
    return 2 * unit * totals[pattern];
  }

  /**
   * Bounds h⁺R for m with its larger inert primes too. It stops once the bound is low enough, or is
   * unlikely to become so. If enough is 0 it takes every prime.
   */
  double bound(long m, int pattern, double enough) {
    int row = pattern * width;
    int sum = totals[pattern];
    int unseen = sum - terms[row];
    double enoughUnits = enough / (2 * unit);
    for (int owner = 1; owner < width && sum > enoughUnits; ) {
      if (enough > 0 && sum - LUCKY * unseen > enoughUnits) {
        break;
      }
      for (int end = Math.min(width, owner + STRIDE); owner < end; owner++) {
        sum -= -Characters.inert(m, Norms.PATTERN_PRIMES + owner - 1) & terms[row + owner];
        unseen -= terms[row + owner];
      }
    }
    return 2 * unit * sum;
  }
}
