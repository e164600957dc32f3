package pell.internal.math.lanes;

import static jdk.incubator.vector.VectorOperators.LSHR;
import static pell.internal.math.walk.Lanes.load;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import pell.internal.math.infrastructure.Generator;
import pell.internal.math.infrastructure.IndexedIdeal;
import pell.internal.math.walk.Lanes;

/** An {@link IndexedIdeal} in each slot, by columns. The mantissa carries the sign of the norm. */
final class Ideals {
  private static final long EXPONENT_BITS = 0x7ffL << 52;
  final double[] q;
  final double[] p;
  final double[] mantissa;
  final double[] exponent;
  final double[] index;

  Ideals(int slots) {
    q = new double[slots];
    p = new double[slots];
    mantissa = new double[slots];
    exponent = new double[slots];
    index = new double[slots];
  }

  IndexedIdeal get(int slot) {
    Generator theta =
        new Generator(Math.abs(mantissa[slot]), (long) exponent[slot], mantissa[slot] < 0);
    return new IndexedIdeal(q[slot], p[slot], theta, index[slot]);
  }

  void set(int slot, IndexedIdeal ideal) {
    Generator theta = ideal.theta();
    q[slot] = ideal.q();
    p[slot] = ideal.p();
    // Without a branch, which could not be predicted.
    mantissa[slot] = theta.mantissa() * (theta.negativeNorm() ? -1 : 1);
    exponent[slot] = (double) theta.exponent();
    index[slot] = ideal.index();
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
