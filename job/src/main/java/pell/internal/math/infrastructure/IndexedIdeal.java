package pell.internal.math.infrastructure;

import org.jspecify.annotations.Nullable;

/** The reduced principal ideal [Q, P + √A] = (θ) of an {@link Order}, with the index of θ. */
record IndexedIdeal(double q, double p, Generator theta, double index) {
  IndexedIdeal next(Order order) {
    double nextP = order.nextP(q, p);
    return new IndexedIdeal(
        (order.a() - nextP * nextP) / q,
        nextP,
        theta.times((nextP + order.root()) / q, true),
        index + Order.index(nextP));
  }

  /**
   * Returns the ideal (1) with the unit that lies between two ideals, or between this and the
   * other's conjugate. Null if they differ, or that unit is 1.
   */
  @Nullable IndexedIdeal unitOver(IndexedIdeal other, Order order) {
    boolean conjugated = p != other.p;
    if (q != other.q || (conjugated && p != order.nextP(q, other.p))) {
      return null;
    }
    Generator unit = theta.over(conjugated ? other.theta.conjugate((long) q) : other.theta);
    return unit.exponent() < 1 // a unit is beyond the whole window, so far above 2
        ? null
        : new IndexedIdeal(1, order.top(), unit, index + (conjugated ? other.index : -other.index));
  }
}
