package pell.internal.math.infrastructure;

import pell.internal.math.arith.Roots;

/**
 * Z[√A], or for A ≡ 5 mod 8 the larger order Z[(1 + √A)/2], whose cycle is mostly a third as long.
 * The larger one obeys the formulas of Z[√A] with A/4 for A and an odd half for each P. Doubles
 * hold these exactly up to {@link VectorInfrastructure#MAX_A}.
 *
 * <p>There 2 is inert, so modulo 2 the generators lie in a cyclic group of order 3. A generator's
 * <i>index</i> is its logarithm in that group, and is 0 mod 3 exactly if it lies in Z[√A].
 *
 * @param top the largest P below the root
 */
record Order(double a, double top, double root) {
  static Order of(long a) {
    long k = Roots.floorSqrt(a);
    double root = Math.sqrt((double) a);
    return a % 8 == 5
        ? new Order(a / 4.0, ((k - 1) | 1) / 2.0, root / 2)
        : new Order((double) a, (double) k, root);
  }

  boolean isHalved() {
    return top != Math.rint(top);
  }

  /** The index of P + √A: 1 for P ≡ ½ mod 2, and −1 for P ≡ −½. */
  static double index(double p) {
    return 2 * (p - 2 * Math.rint(p / 2));
  }

  /** The P of the ideal after [Q, P + √A], which is also that of its conjugate. */
  double nextP(double q, double p) {
    return top - (int) (top + p) % (int) q;
  }
}
