package pell.internal.math.infrastructure;

import static jdk.incubator.vector.VectorOperators.LSHR;
import static pell.internal.math.walk.Lanes.load;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import pell.internal.math.walk.Lanes;

/** An {@link Ideal} in each slot, by columns. The mantissa carries the sign of the norm. */
public final class Ideals {
  private static final long EXPONENT_BITS = 0x7ffL << 52;

  public final double[] q;
  public final double[] p;
  final double[] mantissa;
  final double[] exponent;

  public Ideals(int slots) {
    q = new double[slots];
    p = new double[slots];
    mantissa = new double[slots];
    exponent = new double[slots];
  }

  public Ideal get(int slot) {
    return new Ideal((int) q[slot], (int) p[slot], generator(slot));
  }

  Generator generator(int slot) {
    return new Generator(Math.abs(mantissa[slot]), (long) exponent[slot], mantissa[slot] < 0);
  }

  public void set(int slot, Ideal ideal) {
    set(slot, ideal.q(), ideal.p(), ideal.theta());
  }

  void set(int slot, double newQ, double newP, Generator theta) {
    q[slot] = newQ;
    p[slot] = newP;
    mantissa[slot] = theta.negativeNorm() ? -theta.mantissa() : theta.mantissa();
    exponent[slot] = (double) theta.exponent();
  }

  public void copy(int from, int to) {
    q[to] = q[from];
    p[to] = p[from];
    mantissa[to] = mantissa[from];
    exponent[to] = exponent[from];
  }

  /** Brings the mantissas back to a magnitude in [1, 2), exactly. */
  void normalise(int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      LongVector bits = load(mantissa, i).reinterpretAsLongs();
      bits.and(~EXPONENT_BITS).or(1023L << 52).reinterpretAsDoubles().intoArray(mantissa, i);
      // The biased exponent, put in the last bits of 2^52, is added to that number.
      DoubleVector biased =
          bits.and(EXPONENT_BITS).lanewise(LSHR, 52).or(1075L << 52).reinterpretAsDoubles();
      biased.sub(0x1p52 + 1023).add(load(exponent, i)).intoArray(exponent, i);
    }
  }
}
