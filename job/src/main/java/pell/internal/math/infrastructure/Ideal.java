package pell.internal.math.infrastructure;

import org.jspecify.annotations.Nullable;

/** The reduced principal ideal [Q, P + √A] = (θ) of Z[√A], with √A − Q &lt; P &lt; √A. */
public record Ideal(int q, int p, Generator theta) {
  /** An ideal of Z[√A]. */
  public static Ideal of(IndexedIdeal ideal) {
    return new Ideal((int) ideal.q(), (int) ideal.p(), ideal.theta());
  }

  public IndexedIdeal indexed() {
    return new IndexedIdeal(q, p, theta, 0);
  }

  /**
   * Returns the unit between θ and another generator of this ideal, unless that unit is 1.
   *
   * @param conjugated true if {@code other} generates the conjugate ideal instead
   */
  @Nullable Generator unitOver(Generator other, boolean conjugated) {
    Generator unit = theta.over(conjugated ? other.conjugate(q) : other);
    return unit.isNearOne() ? null : unit;
  }
}
