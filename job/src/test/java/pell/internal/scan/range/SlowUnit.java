package pell.internal.scan.range;

import pell.internal.math.arith.Roots;

/** The unit u + vω, by the whole period of ω = (P + √A)/Q, for A up to 10^12. */
record SlowUnit(long vMod2A, boolean negativeNorm) {
  /** Walks until Q is back, as often as asked. The last denominator but one is v. */
  static SlowUnit of(long a, long firstP, long firstQ, int periods) {
    long k = Roots.floorSqrt(a);
    long p = firstP;
    long q = firstQ;
    long v = 0;
    long before = 1;
    boolean negative = false;
    for (int left = periods; left > 0; left -= q == firstQ ? 1 : 0) {
      long d = (k + p) / q;
      long next = (d * v + before) % (2 * a);
      before = v;
      v = next;
      p = d * q - p;
      q = (a - p * p) / q;
      negative = !negative;
    }
    return new SlowUnit(v, negative);
  }

  static SlowUnit ofField(long a) {
    return a % 4 == 1 ? of(a, 1, 2, 1) : of(a, 0, 1, 1);
  }
}
