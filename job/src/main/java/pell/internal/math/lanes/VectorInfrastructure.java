package pell.internal.math.lanes;

import static jdk.incubator.vector.VectorOperators.GT;
import static pell.internal.math.walk.Lanes.load;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import pell.internal.math.infrastructure.Order;
import pell.internal.math.walk.Lanes;

/**
 * The giant step of {@link Infrastructure}, formula for formula, with an {@link Order} in each
 * slot. It gives the same ideals. They are held in doubles, and are exact for A ≤ 10^18. An integer
 * there is below 2^49, or is a product that is needed only modulo Q, or is a multiple of its
 * divisor with a quotient below 2^33. The second kind is taken in two halves. The third is rounded,
 * which moves the quotient by less than 2^−16, and so the nearest integer is right.
 *
 * <p>A count is rounded up to whole vectors, so every slot of those must hold a ring and its
 * ideals.
 *
 * <p>The JIT boxes vectors once a method, with all that it has inlined, passes a size. So the loops
 * are short, and are called from a list, through which it cannot inline them into one another.
 */
final class VectorInfrastructure {
  private final double[] rest;
  private final double[] k;
  private final double[] root;
  private final VectorEuclid euclid;

  // The terms of a composition in progress, named as in Infrastructure.multiply. Here c2 has the
  // opposite sign.
  private final double[] c2;
  private final double[] d;
  private final double[] r;
  private final double[] v1;
  private final double[] v2;
  private final double[] bound;
  private final double[] t;
  private final double[] signedQ;
  private final double[] gamma;

  /** The P of the step of reduction, or 0 where there was none. */
  private final double[] reducingP;

  private final Stage[] composition;

  private interface Stage {
    void run(Ideals one, Ideals two, int count);
  }

  VectorInfrastructure(int slots) {
    rest = new double[slots];
    k = new double[slots];
    root = new double[slots];
    euclid = new VectorEuclid(slots);
    c2 = new double[slots];
    d = new double[slots];
    r = new double[slots];
    v1 = new double[slots];
    v2 = new double[slots];
    bound = new double[slots];
    t = new double[slots];
    signedQ = new double[slots];
    gamma = new double[slots];
    reducingP = new double[slots];
    composition =
        new Stage[] {
          (one, two, count) -> euclid.bezout(count),
          this::afterFirstGcd,
          (one, two, count) -> multiplyModulo(r, euclid.x, one.q, count),
          (one, two, count) -> cofactors(two, c2, count),
          (one, two, count) -> euclid.bezout(count),
          this::afterSecondGcd,
          (one, two, count) -> multiplyModulo(r, t, one.q, count),
          (one, two, count) -> multiplyModulo(euclid.x, c2, one.q, count),
          this::startPartialEuclid,
          (one, two, count) -> euclid.until(bound, count),
          (one, two, count) -> shortElement(two, count),
          (one, two, count) -> divideByElement(one, count),
          (one, two, count) -> factors(count),
          this::multiplyGenerators,
          (one, two, count) -> reduce(one, count),
          this::addIndices,
          (one, two, count) -> finish(one, count)
        };
  }

  void set(int slot, Order order) {
    rest[slot] = order.rest();
    k[slot] = order.top();
    root[slot] = order.root();
  }

  /** Makes ready for baby steps from some ideals. */
  void startAt(Ideals at, BabyStepper stepper, int count) {
    cofactors(at, stepper.previousQ, count);
    System.arraycopy(at.p, 0, stepper.p, 0, k.length);
    System.arraycopy(at.q, 0, stepper.q, 0, k.length);
    for (int i = 0; i < count; i += Lanes.COUNT) {
      load(k, i).add(0.5).intoArray(stepper.k, i);
    }
  }

  /** (A − P²)/Q, as {@link Order} takes it. */
  private void cofactors(Ideals of, double[] quotients, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector ki = load(k, i);
      DoubleVector p = load(of.p, i);
      Lanes.nearest(ki.sub(p).mul(ki.add(p)).add(load(rest, i)).div(load(of.q, i)))
          .intoArray(quotients, i);
    }
  }

  /** Replaces x by a number of at most Q that is x·y modulo Q, for x and y below 2^32. */
  private static void multiplyModulo(double[] x, double[] y, double[] q, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector qi = load(q, i);
      DoubleVector inverse = DoubleVector.broadcast(Lanes.SPECIES, 1).div(qi);
      DoubleVector high = Lanes.nearest(load(x, i).mul(0x1p-16));
      DoubleVector low = load(x, i).sub(high.mul(0x1p16));
      DoubleVector part = high.mul(load(y, i));
      part = part.sub(Lanes.nearest(part.mul(inverse)).mul(qi));
      part = part.mul(0x1p16).add(low.mul(load(y, i)));
      part.sub(Lanes.nearest(part.mul(inverse)).mul(qi)).intoArray(x, i);
    }
  }

  /**
   * Makes the first factor's index (see {@link Order}) that of the product. An odd rational has the
   * index 0, and so has t − c√A for an even c. For an odd c it has that of t + √A if c ≡ −1 mod 4,
   * and else the opposite.
   */
  private void addIndices(Ideals one, Ideals two, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector quarter =
          Lanes.offEven(load(t, i)).mul(Lanes.offEven(load(euclid.y, i).mul(0.5)));
      VectorMask<Double> whole = load(v1, i).mul(load(v2, i)).lt(load(root, i));
      quarter
          .mul(-4)
          .blend(0, whole.or(quarter.abs().eq(1)))
          .add(Lanes.offEven(load(reducingP, i)).mul(2))
          .add(load(one.index, i).add(load(two.index, i)))
          .intoArray(one.index, i);
    }
  }

  /** A giant step: replaces each ideal of {@code one} by its product with that of {@code two}. */
  void multiply(Ideals one, Ideals two, int count) {
    System.arraycopy(two.q, 0, euclid.m, 0, k.length);
    System.arraycopy(one.q, 0, euclid.n, 0, k.length);
    for (Stage stage : composition) {
      stage.run(one, two, count);
    }
  }

  private void afterFirstGcd(Ideals one, Ideals two, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector p1 = load(one.p, i);
      DoubleVector p2 = load(two.p, i);
      DoubleVector gcd = load(euclid.m, i);
      p1.sub(p2).intoArray(r, i);
      gcd.intoArray(d, i);
      gcd.intoArray(euclid.n, i);
      p1.add(p2).intoArray(euclid.m, i);
    }
  }

  private void afterSecondGcd(Ideals one, Ideals two, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector gcd = load(euclid.m, i);
      DoubleVector x = load(euclid.x, i);
      Lanes.nearest(gcd.sub(x.mul(load(one.p, i).add(load(two.p, i)))).div(load(d, i)))
          .intoArray(t, i);
      gcd.intoArray(d, i);
    }
  }

  private void startPartialEuclid(Ideals one, Ideals two, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector first = load(one.q, i).div(load(d, i));
      DoubleVector second = load(two.q, i).div(load(d, i));
      first.intoArray(v1, i);
      second.intoArray(v2, i);
      first.intoArray(euclid.m, i);
      Lanes.floorMod(load(r, i).add(load(euclid.x, i)), first).intoArray(euclid.n, i);
      // Where v₁v₂ ≤ k this is above v₁ − 1, so that no step is taken.
      load(root, i).mul(first).div(second).sqrt().intoArray(bound, i);
    }
  }

  private void shortElement(Ideals two, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector remainder = load(euclid.n, i);
      DoubleVector c = load(euclid.y, i);
      DoubleVector pc = load(two.p, i).mul(c);
      DoubleVector ti = load(v2, i).mul(remainder).add(pc);
      DoubleVector last = load(d, i).mul(load(c2, i)).mul(c).mul(c);
      Lanes.nearest(remainder.mul(ti.add(pc)).sub(last).div(load(v1, i))).intoArray(signedQ, i);
      ti.intoArray(t, i);
    }
  }

  /** Leaves the product, unreduced, in {@code one}. A product of norm at most k is kept whole. */
  private void divideByElement(Ideals one, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector q = load(signedQ, i);
      DoubleVector ti = load(t, i);
      DoubleVector c = load(euclid.y, i);
      DoubleVector norm = load(v1, i).mul(load(v2, i));
      VectorMask<Double> small = norm.lt(load(root, i));
      q.abs().blend(norm, small).intoArray(one.q, i);
      load(euclid.x, i).abs().mul(q).sub(ti).div(c).blend(ti, small).intoArray(one.p, i);
    }
  }

  private void multiplyGenerators(Ideals one, Ideals two, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      load(one.mantissa, i)
          .mul(load(two.mantissa, i))
          .mul(load(gamma, i))
          .intoArray(one.mantissa, i);
      load(one.exponent, i).add(load(two.exponent, i)).intoArray(one.exponent, i);
    }
  }

  /** γ, with the sign of its norm. */
  private void factors(int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector q = load(signedQ, i);
      DoubleVector ti = load(t, i);
      DoubleVector c = load(euclid.y, i);
      DoubleVector norm = load(v1, i).mul(load(v2, i));
      DoubleVector sum = ti.abs().add(c.abs().mul(load(root, i)));
      VectorMask<Double> opposite = ti.mul(c).lt(0);
      q.blend(sum.blend(sum.neg(), q.lt(0)), opposite)
          .div(sum.blend(norm, opposite))
          .blend(1, norm.lt(load(root, i)))
          .div(load(d, i))
          .intoArray(gamma, i);
    }
  }

  /** One step of reduction where Q &gt; k. */
  private void reduce(Ideals at, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector q = load(at.q, i);
      VectorMask<Double> large = q.compare(GT, load(root, i));
      // The P ≡ −P₀ in (−Q/2, Q/2].
      DoubleVector p = Lanes.nearest(load(at.p, i).add(0.25).div(q)).mul(q).sub(load(at.p, i));
      DoubleVector nextQ =
          Lanes.nearest(p.sub(load(k, i)).mul(p.add(load(k, i))).sub(load(rest, i)).div(q));
      DoubleVector sum = p.abs().add(load(root, i));
      DoubleVector factor =
          sum.blend(sum.neg(), nextQ.lt(0)).blend(nextQ, p.lt(0)).div(q.blend(sum, p.lt(0)));
      DoubleVector theta = load(at.mantissa, i);
      theta.blend(theta.mul(factor), large).intoArray(at.mantissa, i);
      q.blend(nextQ.abs(), large).intoArray(at.q, i);
      load(at.p, i).blend(p, large).intoArray(at.p, i);
      DoubleVector.zero(Lanes.SPECIES).blend(p, large).intoArray(reducingP, i);
    }
  }

  /** Brings P between √A − Q and √A, and the mantissa into [1, 2). */
  private void finish(Ideals at, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector ki = load(k, i);
      ki.sub(Lanes.floorMod(ki.sub(load(at.p, i)), load(at.q, i))).intoArray(at.p, i);
    }
    at.normalise(count);
  }
}
