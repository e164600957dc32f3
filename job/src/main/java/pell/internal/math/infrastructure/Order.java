package pell.internal.math.infrastructure;

import pell.internal.math.arith.Roots;

/**
 * Z[√A], or for A ≡ 5 mod 8 the larger order Z[(1 + √A)/2], whose cycle is mostly a third as long.
 * The larger one obeys the formulas of Z[√A] with A/4 for A and an odd half for each P.
 *
 * <p>There 2 is inert, so modulo 2 the generators lie in a cyclic group of order 3. A generator's
 * <i>index</i> is its logarithm in that group, and is 0 mod 3 exactly if it lies in Z[√A].
 *
 * @param top the largest P below the root
 * @param rest root² − top², an integer below 2^31. Unlike A it is exact as a double
 */
public record Order(double top, double rest, double root) {
  /** Returns the larger order if there is one. */
  public static Order of(long a) {
    if (!isHalved(a)) {
      return whole(a);
    }
    long odd = (Roots.floorSqrt(a) - 1) | 1;
    return new Order(odd / 2.0, (a - odd * odd) / 4.0, Math.sqrt((double) a) / 2);
  }

  /** Returns Z[√A]. */
  public static Order whole(long a) {
    long k = Roots.floorSqrt(a);
    return new Order((double) k, (double) (a - k * k), Math.sqrt((double) a));
  }

  public static boolean isHalved(long a) {
    return a % 8 == 5;
  }

  public boolean isHalved() {
    return top != Math.rint(top);
  }

  /** The index of P + √A: 1 for P ≡ ½ mod 2, and −1 for P ≡ −½. */
  public static double index(double p) {
    return 2 * (p - 2 * Math.rint(p / 2));
  }

  /** The P of the ideal after [Q, P + √A], which is also that of its conjugate. */
  double nextP(double q, double p) {
    return top - (int) (top + p) % (int) q;
  }

  /**
   * Returns (A − P²)/Q, for a Q that divides it and top − Q &lt; P ≤ top. The numerator is then
   * below 2^32·Q, so its rounding moves the quotient by less than 2^−18.
   */
  double cofactor(double q, double p) {
    return Math.rint(((top - p) * (top + p) + rest) / q);
  }
}
