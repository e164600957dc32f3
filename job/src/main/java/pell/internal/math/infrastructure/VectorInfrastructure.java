package pell.internal.math.infrastructure;

import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static pell.internal.math.walk.Lanes.load;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import pell.internal.math.walk.Lanes;

/**
 * The steps of {@link Infrastructure}, formula for formula, with one A in each slot. They give the
 * same ideals. No integer there exceeds 4A, and none that is divided with a remainder exceeds A +
 * 2√A, so for A ≤ 2.2·10^15 all are exact in {@link Lanes}.
 *
 * <p>A count is rounded up to whole vectors, so every slot of those must hold a ring and its
 * ideals. The loops are short because the JIT boxes vectors in a method too long to inline.
 */
public final class VectorInfrastructure {
  public static final long MAX_A = 2_200_000_000_000_000L;

  private final double[] a;
  private final double[] k;
  private final double[] root;
  private final VectorEuclid euclid;

  // The terms of a composition in progress, named as in Infrastructure.multiply.
  private final double[] c2;
  private final double[] d;
  private final double[] r;
  private final double[] v1;
  private final double[] v2;
  private final double[] bound;
  private final double[] t;
  private final double[] signedQ;
  private final double[] gamma;

  public VectorInfrastructure(int slots) {
    a = new double[slots];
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
  }

  public void set(int slot, Infrastructure ring) {
    a[slot] = (double) ring.a;
    k[slot] = ring.k;
    root[slot] = ring.root;
  }

  /** Takes baby steps until Q ≤ k and the exponent has reached a target, which must be near. */
  public void advance(Ideals at, double[] targets, int count) {
    while (next(at, targets, count)) {
      at.normalise(count);
    }
  }

  private boolean next(Ideals at, double[] targets, int count) {
    boolean moved = false;
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector q = load(at.q, i);
      DoubleVector ki = load(k, i);
      VectorMask<Double> behind = load(at.exponent, i).lt(load(targets, i)).or(q.compare(GT, ki));
      if (behind.anyTrue()) {
        moved = true;
        DoubleVector p = ki.sub(Lanes.floorMod(ki.add(load(at.p, i)), q));
        DoubleVector theta = load(at.mantissa, i);
        q.blend(load(a, i).sub(p.mul(p)).div(q), behind).intoArray(at.q, i);
        load(at.p, i).blend(p, behind).intoArray(at.p, i);
        theta.blend(theta.mul(p.add(load(root, i)).div(q)).neg(), behind).intoArray(at.mantissa, i);
      }
    }
    return moved;
  }

  /** A giant step: replaces each ideal of {@code one} by its product with that of {@code two}. */
  public void multiply(Ideals one, Ideals two, int count) {
    System.arraycopy(two.q, 0, euclid.m, 0, a.length);
    System.arraycopy(one.q, 0, euclid.n, 0, a.length);
    euclid.bezout(count);
    afterFirstGcd(one, two, count);
    euclid.bezout(count);
    afterSecondGcd(one, two, count);
    startPartialEuclid(one, two, count);
    euclid.until(bound, count);
    shortElement(two, count);
    divideByElement(one, two, count);
    reduce(one, count);
    finish(one, count);
    one.normalise(count);
  }

  private void afterFirstGcd(Ideals one, Ideals two, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector p1 = load(one.p, i);
      DoubleVector p2 = load(two.p, i);
      DoubleVector gcd = load(euclid.m, i);
      p2.mul(p2).sub(load(a, i)).div(load(two.q, i)).intoArray(c2, i);
      Lanes.floorMod(load(euclid.x, i).mul(p1.sub(p2)), load(one.q, i)).intoArray(r, i);
      gcd.intoArray(d, i);
      gcd.intoArray(euclid.n, i);
      p1.add(p2).intoArray(euclid.m, i);
    }
  }

  private void afterSecondGcd(Ideals one, Ideals two, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector gcd = load(euclid.m, i);
      DoubleVector x = load(euclid.x, i);
      gcd.sub(x.mul(load(one.p, i).add(load(two.p, i)))).div(load(d, i)).intoArray(t, i);
      gcd.intoArray(d, i);
    }
    // Only r mod Q₁ matters. With r and |x| at most k, and the others halved, it stays below A +
    // 2k.
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector q = load(one.q, i);
      DoubleVector y = load(t, i);
      DoubleVector c = load(c2, i);
      y = y.sub(Lanes.nearest(y.div(q)).mul(q));
      c = c.sub(Lanes.nearest(c.div(q)).mul(q));
      load(r, i).mul(y).sub(load(euclid.x, i).mul(c)).intoArray(r, i);
    }
  }

  private void startPartialEuclid(Ideals one, Ideals two, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector first = load(one.q, i).div(load(d, i));
      DoubleVector second = load(two.q, i).div(load(d, i));
      first.intoArray(v1, i);
      second.intoArray(v2, i);
      first.intoArray(euclid.m, i);
      Lanes.floorMod(load(r, i), first).intoArray(euclid.n, i);
      // Where v₁v₂ ≤ k this is above v₁ − 1, so that no step is taken.
      load(root, i).mul(first).div(second).sqrt().intoArray(bound, i);
    }
  }

  private void shortElement(Ideals two, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector rest = load(euclid.n, i);
      DoubleVector c = load(euclid.y, i);
      DoubleVector pc = load(two.p, i).mul(c);
      DoubleVector ti = load(v2, i).mul(rest).add(pc);
      DoubleVector last = load(d, i).mul(load(c2, i)).mul(c).mul(c);
      rest.mul(ti.add(pc)).add(last).div(load(v1, i)).intoArray(signedQ, i);
      ti.intoArray(t, i);
    }
  }

  /** Leaves the product, unreduced, in {@code one}. A product of norm at most k is kept whole. */
  private void divideByElement(Ideals one, Ideals two, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector q = load(signedQ, i);
      DoubleVector ti = load(t, i);
      DoubleVector c = load(euclid.y, i);
      DoubleVector norm = load(v1, i).mul(load(v2, i));
      VectorMask<Double> small = norm.compare(LE, load(k, i));
      q.abs().blend(norm, small).intoArray(one.q, i);
      load(euclid.x, i).abs().mul(q).sub(ti).div(c).blend(ti, small).intoArray(one.p, i);
    }
    factors(count);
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
          .blend(1, norm.compare(LE, load(k, i)))
          .div(load(d, i))
          .intoArray(gamma, i);
    }
  }

  /** One step of reduction where Q &gt; k. */
  private void reduce(Ideals at, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector q = load(at.q, i);
      VectorMask<Double> large = q.compare(GT, load(k, i));
      // The P ≡ −P₀ in (−Q/2, Q/2].
      DoubleVector p = Lanes.nearest(load(at.p, i).add(0.25).div(q)).mul(q).sub(load(at.p, i));
      DoubleVector nextQ = p.mul(p).sub(load(a, i)).div(q);
      DoubleVector sum = p.abs().add(load(root, i));
      DoubleVector factor =
          sum.blend(sum.neg(), nextQ.lt(0)).blend(nextQ, p.lt(0)).div(q.blend(sum, p.lt(0)));
      DoubleVector theta = load(at.mantissa, i);
      theta.blend(theta.mul(factor), large).intoArray(at.mantissa, i);
      q.blend(nextQ.abs(), large).intoArray(at.q, i);
      load(at.p, i).blend(p, large).intoArray(at.p, i);
    }
  }

  /** Brings P between √A − Q and √A. */
  private void finish(Ideals at, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector ki = load(k, i);
      ki.sub(Lanes.floorMod(ki.sub(load(at.p, i)), load(at.q, i))).intoArray(at.p, i);
    }
  }
}
