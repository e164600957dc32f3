package pell.internal.math.infrastructure;

import static jdk.incubator.vector.VectorOperators.GT;
import static pell.internal.math.walk.Lanes.load;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import pell.internal.math.walk.Lanes;

/**
 * The steps of {@link Infrastructure}, formula for formula, with one A in each slot. They give the
 * same ideals. No integer there exceeds 4A, and none that is divided with a remainder exceeds A +
 * 2√A, so for A ≤ 2.2·10^15 all are exact in {@link Lanes}. A slot may also hold an {@link Order}.
 *
 * <p>A count is rounded up to whole vectors, so every slot of those must hold a ring and its
 * ideals.
 *
 * <p>The JIT boxes vectors once a method, with all that it has inlined, passes a size. So the loops
 * are short, and are called from a list, through which it cannot inline them into one another.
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

  /** The P of the step of reduction, or 0 where there was none. */
  private final double[] reducingP;

  private final Stage[] composition;

  private interface Stage {
    void run(Ideals one, Ideals two, int count);
  }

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
    reducingP = new double[slots];
    composition =
        new Stage[] {
          (one, two, count) -> euclid.bezout(count),
          this::afterFirstGcd,
          (one, two, count) -> euclid.bezout(count),
          this::afterSecondGcd,
          this::startPartialEuclid,
          (one, two, count) -> euclid.until(bound, count),
          (one, two, count) -> shortElement(two, count),
          (one, two, count) -> divideByElement(one, count),
          (one, two, count) -> factors(count),
          this::multiplyGenerators,
          (one, two, count) -> reduce(one, count),
          (one, two, count) -> finish(one, count)
        };
  }

  public void set(int slot, Infrastructure ring) {
    a[slot] = (double) ring.a;
    k[slot] = ring.k;
    root[slot] = ring.root;
  }

  void set(int slot, Order order) {
    a[slot] = order.a();
    k[slot] = order.top();
    root[slot] = order.root();
  }

  /** Puts at i·slots + slot the fingerprint of the ideal i baby steps on, for i below a number. */
  void fingerprints(Ideals at, double[] prints, int number, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector ki = load(k, i).add(0.5);
      DoubleVector p = load(at.p, i);
      DoubleVector q = load(at.q, i);
      DoubleVector previousQ = load(a, i).sub(p.mul(p)).div(q);
      for (int step = 0; step < number; step++) {
        DoubleVector quotient = Lanes.floor(ki.add(p).div(q));
        DoubleVector nextP = quotient.mul(q).sub(p);
        DoubleVector nextQ = quotient.mul(p.sub(nextP)).add(previousQ);
        Fingerprints.of(q, p, nextP).intoArray(prints, step * a.length + i);
        p = nextP;
        previousQ = q;
        q = nextQ;
      }
    }
  }

  /**
   * After {@link #multiply}, makes the first factor's index (see {@link Order}) that of the
   * product. An odd rational has the index 0, and so has t − c√A for an even c. For an odd c it has
   * that of t + √A if c ≡ −1 mod 4, and else the opposite.
   */
  void addIndices(double[] one, double[] two, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector quarter =
          Lanes.offEven(load(t, i)).mul(Lanes.offEven(load(euclid.y, i).mul(0.5)));
      VectorMask<Double> whole = load(v1, i).mul(load(v2, i)).lt(load(root, i));
      quarter
          .mul(-4)
          .blend(0, whole.or(quarter.abs().eq(1)))
          .add(Lanes.offEven(load(reducingP, i)).mul(2))
          .add(load(one, i).add(load(two, i)))
          .intoArray(one, i);
    }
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
    for (Stage stage : composition) {
      stage.run(one, two, count);
    }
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
      DoubleVector nextQ = p.mul(p).sub(load(a, i)).div(q);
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
