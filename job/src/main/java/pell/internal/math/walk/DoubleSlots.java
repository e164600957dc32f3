package pell.internal.math.walk;

import jdk.incubator.vector.DoubleVector;

/** Slots for any A ≤ 10^18. The integers of the walk are below 2^31, so doubles hold them. */
final class DoubleSlots implements Slots {
  /** Enough independent vectors to hide the latency of the division. */
  private static final int SLOTS = 8 * Lanes.COUNT;

  /** Steps that a vector takes in registers between a load and a store. */
  private static final int HOP = 2;

  // The columns of the state. K holds k + ½. Z becomes 0 or NaN when the middle is passed.
  private static final int P = 0;
  private static final int Q = SLOTS;
  private static final int R = 2 * SLOTS;
  private static final int U = 3 * SLOTS;
  private static final int V = 4 * SLOTS;
  private static final int K = 5 * SLOTS;
  private static final int Z = 6 * SLOTS;

  private final double[] state = new double[Z + SLOTS];
  private final double[] before = new double[K];
  private final long[] exponent = new long[SLOTS];

  @Override
  public int count() {
    return SLOTS;
  }

  @Override
  public void start(int slot, int k, int q) {
    state[K + slot] = k + 0.5;
    state[P + slot] = k;
    state[Q + slot] = q;
    state[R + slot] = 1;
    state[U + slot] = 1;
    state[V + slot] = 0;
    state[Z + slot] = 1;
    exponent[slot] = 0;
  }

  @Override
  public int burst(int[] passed) {
    System.arraycopy(state, 0, before, 0, K);
    for (int step = 0; step < BURST; step += HOP) {
      hop(state);
    }
    int count = 0;
    for (int slot = 0; slot < SLOTS; slot++) {
      if (!(Math.abs(state[Z + slot]) > 0)) {
        passed[count++] = slot;
      }
    }
    return count;
  }

  @Override
  public void finish(int slot, long j, SizeBatch batch, int i) {
    ScalarKernel.finish(
        batch,
        i,
        (int) state[K + slot],
        j,
        (int) before[P + slot],
        (int) before[Q + slot],
        (int) before[R + slot],
        before[U + slot],
        before[V + slot],
        exponent[slot]);
  }

  /** Brings each u back into [1, 2). */
  @Override
  public void accept() {
    for (int slot = 0; slot < SLOTS; slot++) {
      int bits = Math.getExponent(state[U + slot]);
      double scale = Slots.twoToMinus(bits);
      state[U + slot] *= scale;
      state[V + slot] *= scale;
      exponent[slot] += bits;
    }
  }

  private static void hop(double[] s) {
    for (int i = 0; i < SLOTS; i += Lanes.COUNT) {
      DoubleVector k = Lanes.load(s, K + i);
      DoubleVector p = Lanes.load(s, P + i);
      DoubleVector q = Lanes.load(s, Q + i);
      DoubleVector r = Lanes.load(s, R + i);
      DoubleVector u = Lanes.load(s, U + i);
      DoubleVector v = Lanes.load(s, V + i);
      DoubleVector z = Lanes.load(s, Z + i);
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
}
