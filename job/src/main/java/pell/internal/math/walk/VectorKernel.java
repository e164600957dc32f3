package pell.internal.math.walk;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import pell.internal.math.arith.Roots;

/**
 * The walk of {@link ScalarKernel} with one A in each vector lane.
 *
 * <p>All lanes advance by a burst of steps with no branch, and note whether they passed the middle
 * of their period. A lane that did is finished by the scalar walk from its state before the burst,
 * and takes the next A. The integers of the walk are below 2^31, so doubles hold them exactly, and
 * u and v go through the same roundings as in the scalar walk.
 */
public final class VectorKernel implements SizeKernel {
  private static final VectorSpecies<Double> SPECIES = Lanes.SPECIES;
  private static final int LANES = SPECIES.length();

  /** Independent vectors in flight, enough to hide the latency of the division. */
  private static final int VECTORS = 8;

  private static final int SLOTS = VECTORS * LANES;

  /** Steps that a vector takes in registers between a load and a store. */
  private static final int HOP = 2;

  /** A step multiplies u by less than 2^31, so from u &lt; 2 a burst of 32 cannot overflow. */
  private static final int BURST = 32;

  // The columns of the state. K holds k + ½. Z becomes 0 or NaN when the middle is passed.
  private static final int P = 0;
  private static final int Q = SLOTS;
  private static final int R = 2 * SLOTS;
  private static final int U = 3 * SLOTS;
  private static final int V = 4 * SLOTS;
  private static final int K = 5 * SLOTS;
  private static final int Z = 6 * SLOTS;

  private static final int IDLE = -1;

  /** With this few A left, the scalar walk beats mostly idle vectors. */
  private static final int STRAGGLERS = 4;

  private final double[] state = new double[Z + SLOTS];
  private final double[] beforeBurst = new double[K];
  private final int[] row = new int[SLOTS];
  private final long[] stepsTaken = new long[SLOTS];
  private final long[] exponent = new long[SLOTS];

  @Override
  public void walk(SizeBatch batch) {
    int next = 0;
    for (int slot = 0; slot < SLOTS; slot++) {
      load(slot, batch, next++);
    }
    int unfinished = batch.count();
    while (unfinished > STRAGGLERS) {
      System.arraycopy(state, 0, beforeBurst, 0, K);
      for (int step = 0; step < BURST; step += HOP) {
        hop(state);
      }
      for (int slot = 0; slot < SLOTS; slot++) {
        if (Math.abs(state[Z + slot]) > 0) {
          rescale(slot);
        } else {
          unfinished -= finish(slot, batch, beforeBurst) ? 1 : 0;
          load(slot, batch, next);
          next = Math.min(next + 1, batch.count());
        }
      }
    }
    for (int slot = 0; slot < SLOTS; slot++) {
      finish(slot, batch, state);
    }
  }

  /** Starts row i in a slot. Past the last row the slot idles on A = 2. */
  private void load(int slot, SizeBatch batch, int i) {
    row[slot] = i < batch.count() ? i : IDLE;
    long a = row[slot] == IDLE ? 2 : batch.a(i);
    long k = Roots.floorSqrt(a);
    state[K + slot] = k + 0.5;
    state[P + slot] = (double) k;
    state[Q + slot] = (double) (a - k * k);
    state[R + slot] = 1;
    state[U + slot] = 1;
    state[V + slot] = 0;
    state[Z + slot] = 1;
    stepsTaken[slot] = 0;
    exponent[slot] = 0;
  }

  /** Accepts a burst, and brings u back into [1, 2). */
  private void rescale(int slot) {
    int bits = Math.getExponent(state[U + slot]);
    double scale = Double.longBitsToDouble((long) (Double.MAX_EXPONENT - bits) << 52);
    state[U + slot] *= scale;
    state[V + slot] *= scale;
    exponent[slot] += bits;
    stepsTaken[slot] += BURST;
  }

  /** Completes the slot's row from the given state. Returns false if the slot was idle. */
  private boolean finish(int slot, SizeBatch batch, double[] from) {
    if (row[slot] == IDLE) {
      return false;
    }
    ScalarKernel.finish(
        batch,
        row[slot],
        (int) state[K + slot],
        1 + stepsTaken[slot],
        (int) from[P + slot],
        (int) from[Q + slot],
        (int) from[R + slot],
        from[U + slot],
        from[V + slot],
        exponent[slot]);
    return true;
  }

  private static void hop(double[] s) {
    for (int i = 0; i < SLOTS; i += LANES) {
      DoubleVector k = DoubleVector.fromArray(SPECIES, s, K + i);
      DoubleVector p = DoubleVector.fromArray(SPECIES, s, P + i);
      DoubleVector q = DoubleVector.fromArray(SPECIES, s, Q + i);
      DoubleVector r = DoubleVector.fromArray(SPECIES, s, R + i);
      DoubleVector u = DoubleVector.fromArray(SPECIES, s, U + i);
      DoubleVector v = DoubleVector.fromArray(SPECIES, s, V + i);
      DoubleVector z = DoubleVector.fromArray(SPECIES, s, Z + i);
      for (int step = 0; step < HOP; step++) {
        // (k + P + ½)/Q is at least 1/(2Q) from an integer, far more than its rounding error.
        DoubleVector d = Lanes.floor(k.add(p).div(q));
        DoubleVector nextP = d.mul(q).sub(p);
        DoubleVector fall = p.sub(nextP);
        z = z.mul(fall.mul(q.sub(r)));
        DoubleVector nextQ = d.mul(fall).add(r);
        DoubleVector nextU = d.mul(u).add(v);
        p = nextP;
        r = q;
        q = nextQ;
        v = u;
        u = nextU;
      }
      p.intoArray(s, P + i);
      q.intoArray(s, Q + i);
      r.intoArray(s, R + i);
      u.intoArray(s, U + i);
      v.intoArray(s, V + i);
      z.intoArray(s, Z + i);
    }
  }

  @Override
  public String name() {
    return "vector";
  }

  @Override
  public int lanes() {
    return LANES;
  }
}
