package pell.internal.math.lanes;

import static jdk.incubator.vector.VectorOperators.GT;
import static pell.internal.math.walk.Lanes.load;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import pell.internal.math.walk.Lanes;

/**
 * Euclid's algorithm on many pairs (m, n) at once. A pass steps every vector once, so that their
 * divisions overlap.
 */
final class VectorEuclid {
  final double[] m;
  final double[] n;
  final double[] x;
  final double[] y;

  VectorEuclid(int slots) {
    m = new double[slots];
    n = new double[slots];
    x = new double[slots];
    y = new double[slots];
  }

  /** From m₀, n₀ &gt; 0, leaves their gcd in m, with gcd ≡ x·m₀ mod n₀ and |x| ≤ n₀. */
  void bezout(int count) {
    Arrays.fill(x, 1);
    Arrays.fill(y, 0);
    boolean more = true;
    while (more) {
      more = nearestSteps(count);
    }
    collectGcd(count);
  }

  /** Two steps to the nearest multiple, in place. A pair that holds a zero stays as it is. */
  private boolean nearestSteps(int count) {
    DoubleVector unfinished = DoubleVector.zero(Lanes.SPECIES);
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector mi = load(m, i);
      DoubleVector ni = load(n, i);
      DoubleVector quotient = Lanes.nearest(mi.div(ni)).blend(0, ni.eq(0));
      mi = mi.sub(quotient.mul(ni));
      DoubleVector xi = load(x, i).sub(quotient.mul(load(y, i)));
      quotient = Lanes.nearest(ni.div(mi)).blend(0, mi.eq(0));
      ni = ni.sub(quotient.mul(mi));
      load(y, i).sub(quotient.mul(xi)).intoArray(y, i);
      xi.intoArray(x, i);
      mi.intoArray(m, i);
      ni.intoArray(n, i);
      unfinished = unfinished.add(mi.mul(ni).abs());
    }
    return unfinished.compare(GT, 0).anyTrue();
  }

  private void collectGcd(int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector gcd = load(m, i).add(load(n, i));
      DoubleVector factor = load(x, i).blend(load(y, i), load(m, i).eq(0));
      factor.blend(factor.neg(), gcd.lt(0)).intoArray(x, i);
      gcd.abs().intoArray(m, i);
    }
  }

  /**
   * From m₀ &gt; n₀ ≥ 0, takes ordinary steps until n ≤ bound, with n ≡ y·n₀ and m ≡ x·n₀ mod m₀.
   */
  void until(double[] bound, int count) {
    Arrays.fill(x, 0);
    Arrays.fill(y, 1);
    boolean more = true;
    while (more) {
      more = floorStep(bound, count);
    }
  }

  private boolean floorStep(double[] bound, int count) {
    DoubleVector unfinished = DoubleVector.zero(Lanes.SPECIES);
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector mi = load(m, i);
      DoubleVector ni = load(n, i);
      DoubleVector xi = load(x, i);
      DoubleVector yi = load(y, i);
      VectorMask<Double> active = ni.compare(GT, load(bound, i));
      DoubleVector quotient = Lanes.floorDiv(mi, ni);
      DoubleVector rest = ni.blend(mi.sub(quotient.mul(ni)), active);
      rest.intoArray(n, i);
      yi.blend(xi.sub(quotient.mul(yi)), active).intoArray(y, i);
      mi.blend(ni, active).intoArray(m, i);
      xi.blend(yi, active).intoArray(x, i);
      unfinished = unfinished.blend(1, rest.compare(GT, load(bound, i)));
    }
    return unfinished.compare(GT, 0).anyTrue();
  }
}
