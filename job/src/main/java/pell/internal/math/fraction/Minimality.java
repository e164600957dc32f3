package pell.internal.math.fraction;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;

/** Decides exactly whether a solution is the least, in O(log x) steps however long the period. */
public final class Minimality {
  private Minimality() {}

  /**
   * Tells whether a solution of y² − A·x² = N with x &gt; 0 is the least, for N = 1 or −3.
   *
   * <p>When |N| &lt; √A every solution is a convergent (Lagrange), and the one with denominator
   * B_{j−1} has norm (−1)^j·Q_j. Below 9, N = −3 is soluble only for A = 3 and 7, with x = 1.
   */
  public static boolean isLeast(BigInteger a, BigInteger n, BigInteger x) {
    if (n.pow(2).compareTo(a) > 0) {
      return x.equals(ONE);
    }
    BigInteger v = ZERO;
    BigInteger u = ONE;
    for (Expansion e = Expansion.of(a); u.compareTo(x) < 0; e.advance()) {
      if (n.equals(e.j() % 2 == 0 ? e.q() : e.q().negate())) {
        return false;
      }
      BigInteger next = e.d().multiply(u).add(v);
      v = u;
      u = next;
    }
    return true;
  }
}
