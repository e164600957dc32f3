package pell.internal.math.walk;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * Slots for A &lt; 2^44, which divide in floats, twice as many to a vector as doubles.
 *
 * <p>The state is S = k + P + ½, Q and R, all below 2k + 1 &lt; 2^23, so floats hold them exactly.
 * S/Q is at least 1/(2Q) from an integer, and its rounding error is at most 2^−24·S/Q, which is
 * less. A burst only lists its quotients; {@link #accept} puts them into u and v, in doubles, with
 * the same roundings as the scalar walk.
 */
final class FloatSlots implements Slots {
  static final long LIMIT = 1L << 44;

  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final int SLOTS = 8 * FLOATS.length();

  /** As many floats as a vector has doubles. */
  private static final VectorSpecies<Float> HALF =
      VectorSpecies.of(float.class, VectorShape.forBitSize(FLOATS.vectorBitSize() / 2));

  private static final boolean FUSED = hasFusedMultiplyAdd();

  /** Steps in registers between a load and a store: of the walk, and of u and v. */
  private static final int HOP = 2;

  private static final int LEAP = 8;

  // The columns of the state. C holds 2k + 1. Z becomes 0 or NaN when the middle is passed.
  private static final int S = 0;
  private static final int Q = SLOTS;
  private static final int R = 2 * SLOTS;
  private static final int C = 3 * SLOTS;
  private static final int Z = 4 * SLOTS;

  private final float[] state = new float[Z + SLOTS];
  private final float[] before = new float[C];

  /** The quotient of a slot at a step of the burst is at step·SLOTS + slot. */
  private final float[] quotients = new float[BURST * SLOTS];

  private final double[] u = new double[SLOTS];
  private final double[] v = new double[SLOTS];
  private final long[] exponent = new long[SLOTS];

  @Override
  public int count() {
    return SLOTS;
  }

  @Override
  public void start(int slot, int k, int q) {
    state[S + slot] = 2 * k + 0.5f;
    state[Q + slot] = q;
    state[R + slot] = 1;
    state[C + slot] = 2 * k + 1;
    state[Z + slot] = 1;
    u[slot] = 1;
    v[slot] = 0;
    exponent[slot] = 0;
  }

  @Override
  public int burst(int[] passed) {
    System.arraycopy(state, 0, before, 0, C);
    for (int step = 0; step < BURST; step += HOP) {
      hop(state, quotients, step * SLOTS);
    }
    int count = 0;
    for (int slot = 0; slot < SLOTS; slot++) {
      if (!(Math.abs(state[Z + slot]) > 0)) {
        passed[count++] = slot;
      }
    }
    return count;
  }

  /** Replays the burst's quotients up to the middle, which spares the divisions. */
  @Override
  public void finish(int slot, long j, SizeBatch batch, int i) {
    int k = (int) state[C + slot] / 2;
    int p = (int) before[S + slot] - k;
    int q = (int) before[Q + slot];
    int r = (int) before[R + slot];
    double last = u[slot];
    double previous = v[slot];
    int step = 0;
    for (; step < BURST && q != r; step++) {
      float quotient = quotients[step * SLOTS + slot];
      int d = (int) quotient;
      int fall = 2 * p - d * q;
      if (fall == 0) {
        break;
      }
      int nextQ = r + d * fall;
      double next = quotient * last + previous;
      p -= fall;
      r = q;
      q = nextQ;
      previous = last;
      last = next;
    }
    int bits = Math.getExponent(last);
    double scale = Slots.twoToMinus(bits);
    ScalarKernel.finish(
        batch, i, k, j + step, p, q, r, last * scale, previous * scale, exponent[slot] + bits);
  }

  @Override
  public void accept() {
    for (int step = 0; step < BURST; step += LEAP) {
      leap(quotients, step * SLOTS, u, v);
    }
    rescale(u, v, exponent);
  }

  private static void hop(float[] state, float[] quotients, int at) {
    for (int i = 0; i < SLOTS; i += FLOATS.length()) {
      FloatVector s = FloatVector.fromArray(FLOATS, state, S + i);
      FloatVector q = FloatVector.fromArray(FLOATS, state, Q + i);
      FloatVector r = FloatVector.fromArray(FLOATS, state, R + i);
      FloatVector c = FloatVector.fromArray(FLOATS, state, C + i);
      FloatVector z = FloatVector.fromArray(FLOATS, state, Z + i);
      for (int step = 0; step < HOP; step++) {
        FloatVector d = s.div(q).add(0x1p23f - 0.5f).sub(0x1p23f); // the sum rounds to an integer
        d.intoArray(quotients, at + step * SLOTS + i);
        FloatVector nextS = multiplyAdd(d, q, c.sub(s));
        FloatVector fall = s.sub(nextS);
        z = z.mul(fall.mul(q.sub(r)));
        FloatVector nextQ = multiplyAdd(d, fall, r);
        s = nextS;
        r = q;
        q = nextQ;
      }
      s.intoArray(state, S + i);
      q.intoArray(state, Q + i);
      r.intoArray(state, R + i);
      z.intoArray(state, Z + i);
    }
  }

  /** Only for products and sums that are exact, so that fusing them changes no bit. */
  private static FloatVector multiplyAdd(FloatVector a, FloatVector b, FloatVector c) {
    return FUSED ? a.fma(b, c) : a.mul(b).add(c);
  }

  /** Without the instruction, Java's fused multiply-add falls back on BigDecimal. */
  private static boolean hasFusedMultiplyAdd() {
    try {
      HotSpotDiagnosticMXBean jvm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return jvm != null && Boolean.parseBoolean(jvm.getVMOption("UseFMA").getValue());
    } catch (IllegalArgumentException | LinkageError notHotSpot) {
      return false;
    }
  }

  private static void leap(float[] quotients, int at, double[] us, double[] vs) {
    for (int i = 0; i < SLOTS; i += Lanes.COUNT) {
      DoubleVector u = Lanes.load(us, i);
      DoubleVector v = Lanes.load(vs, i);
      for (int step = 0; step < LEAP; step++) {
        DoubleVector d =
            (DoubleVector)
                FloatVector.fromArray(HALF, quotients, at + step * SLOTS + i)
                    .convertShape(VectorOperators.F2D, Lanes.SPECIES, 0);
        DoubleVector next = d.mul(u).add(v);
        v = u;
        u = next;
      }
      u.intoArray(us, i);
      v.intoArray(vs, i);
    }
  }

  /** Brings each u back into [1, 2), by the exponent in its bits. */
  private static void rescale(double[] us, double[] vs, long[] exponents) {
    for (int i = 0; i < SLOTS; i += Lanes.COUNT) {
      DoubleVector u = Lanes.load(us, i);
      LongVector biased = u.reinterpretAsLongs().lanewise(VectorOperators.LSHR, 52);
      DoubleVector scale =
          biased
              .broadcast(2L * Double.MAX_EXPONENT)
              .sub(biased)
              .lanewise(VectorOperators.LSHL, 52)
              .reinterpretAsDoubles();
      u.mul(scale).intoArray(us, i);
      Lanes.load(vs, i).mul(scale).intoArray(vs, i);
      LongVector.fromArray(LongVector.SPECIES_PREFERRED, exponents, i)
          .add(biased)
          .sub(Double.MAX_EXPONENT)
          .intoArray(exponents, i);
    }
  }
}
