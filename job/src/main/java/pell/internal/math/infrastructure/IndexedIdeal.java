package pell.internal.math.infrastructure;

import org.jspecify.annotations.Nullable;

/** The reduced principal ideal [Q, P + √A] = (θ) of an {@link Order}, with the index of θ. */
public record IndexedIdeal(double q, double p, Generator theta, double index) {
  /** The ideal (1), with a unit as its generator. */
  public static IndexedIdeal ofUnit(Order order, Generator unit, double index) {
    return new IndexedIdeal(1, order.top(), unit, index);
  }

  public static IndexedIdeal one(Order order) {
    return ofUnit(order, Generator.ONE, 0);
  }

  /** ⌊log₂ θ⌋. */
  long bits() {
    return theta.exponent();
  }

  /** Takes up to 32 baby steps. Each multiplies θ by less than 2^31, so it cannot overflow. */
  public IndexedIdeal after(int steps, Order order) {
    if (steps == 0) {
      return this;
    }
    double previousQ = order.cofactor(q, p);
    double newQ = q;
    double newP = p;
    double factor = 1;
    double sum = index;
    for (int i = 0; i < steps; i++) {
      double d = Math.floor((order.top() + 0.5 + newP) / newQ);
      double nextP = d * newQ - newP;
      double nextQ = previousQ + d * (newP - nextP);
      factor *= (nextP + order.root()) / newQ;
      sum += Order.index(nextP);
      previousQ = newQ;
      newQ = nextQ;
      newP = nextP;
    }
    return new IndexedIdeal(newQ, newP, theta.times(factor, steps % 2 == 1), sum);
  }

  /** The ideal at the opposite distance. */
  IndexedIdeal conjugate(Order order) {
    return new IndexedIdeal(q, order.nextP(q, p), theta.conjugate((long) q), -index);
  }

  /**
   * Returns the ideal (1) with the unit that lies between two ideals, or between this and the
   * other's conjugate. Null if they differ, or that unit is 1.
   */
  public @Nullable IndexedIdeal unitOver(IndexedIdeal other, Order order) {
    IndexedIdeal same = q == other.q && p != other.p ? other.conjugate(order) : other;
    if (q != same.q || p != same.p) {
      return null;
    }
    Generator unit = theta.over(same.theta);
    return unit.isNearOne() ? null : ofUnit(order, unit, index - same.index);
  }

  /** For a unit, returns its least power that lies in Z[√A]. */
  public Generator wholeUnit(Order order) {
    return isHalfIntegral(order) ? theta.times(theta, 1, false).times(theta, 1, false) : theta;
  }

  public boolean isHalfIntegral(Order order) {
    return order.isHalved() && (long) index % 3 != 0;
  }
}
