package pell.internal.math.walk;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Vectors of integers as doubles. Up to 2^53, sums, products and whole quotients are exact. */
public final class Lanes {
  public static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  public static final int COUNT = SPECIES.length();

  /** Doubles near this are one apart, so adding it rounds to an integer. */
  private static final double ROUNDER = 0x1.8p52;

  private Lanes() {}

  public static DoubleVector load(double[] column, int i) {
    return DoubleVector.fromArray(SPECIES, column, i);
  }

  public static DoubleVector nearest(DoubleVector t) {
    return t.add(ROUNDER).sub(ROUNDER);
  }

  /** ⌊t⌋ for 1 &lt; t &lt; 2^31, where t is no integer. */
  public static DoubleVector floor(DoubleVector t) {
    return t.add(0x1p52 - 0.5).sub(0x1p52);
  }

  /** t less the nearest even integer, for |t| &lt; 2^51. */
  public static DoubleVector offEven(DoubleVector t) {
    return t.sub(t.add(2 * ROUNDER).sub(2 * ROUNDER));
  }

  /**
   * ⌊n/q⌋ for q &gt; 0 and |n| + q &lt; 2^51. It is the integer nearest to (n + ½ − q/2)/q, which
   * is at least 1/(2q) from a tie, more than its rounding error.
   */
  public static DoubleVector floorDiv(DoubleVector n, DoubleVector q) {
    return nearest(n.add(0.5).sub(q.mul(0.5)).div(q));
  }

  public static DoubleVector floorMod(DoubleVector n, DoubleVector q) {
    return n.sub(floorDiv(n, q).mul(q));
  }
}
