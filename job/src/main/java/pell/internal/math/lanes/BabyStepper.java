package pell.internal.math.lanes;

import static pell.internal.math.walk.Lanes.load;

import jdk.incubator.vector.DoubleVector;
import pell.internal.math.walk.Lanes;

/**
 * The continued fractions of many orders, one in each column, a step at a time. Before step j it
 * holds P_j, Q_j and Q_{j−1}, which are below 2^31.
 */
final class BabyStepper {
  /** top + ½, so that no quotient is an integer. */
  final double[] k;

  double[] p;
  double[] q;

  /** After a step, this and {@link #previousQ} are the ideal that it left. */
  double[] previousP;

  double[] previousQ;

  /** θ_j and θ_{j−1}, for a caller that sets them and keeps them from overflowing. */
  double[] theta;

  double[] previousTheta;

  /** A product that becomes 0 or NaN when P or Q repeats, at the middle of the period. */
  final double[] beforeMiddle;

  BabyStepper(int columns) {
    k = new double[columns];
    p = new double[columns];
    q = new double[columns];
    previousP = new double[columns];
    previousQ = new double[columns];
    theta = new double[columns];
    previousTheta = new double[columns];
    beforeMiddle = new double[columns];
  }

  void step(int count) {
    double[] oldP = p;
    double[] newP = previousP;
    double[] oldQ = q;
    double[] newQ = previousQ;
    double[] oldTheta = theta;
    double[] newTheta = previousTheta;
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector pj = load(oldP, i);
      DoubleVector qj = load(oldQ, i);
      DoubleVector d = Lanes.floor(load(k, i).add(pj).div(qj));
      DoubleVector nextP = d.mul(qj).sub(pj);
      DoubleVector fall = pj.sub(nextP);
      DoubleVector r = load(newQ, i);
      nextP.intoArray(newP, i);
      d.mul(fall).add(r).intoArray(newQ, i);
      d.mul(load(oldTheta, i)).add(load(newTheta, i)).intoArray(newTheta, i);
      qj.sub(r).mul(load(beforeMiddle, i)).mul(fall).intoArray(beforeMiddle, i);
    }
    theta = newTheta;
    previousTheta = oldTheta;
    p = newP;
    previousP = oldP;
    q = newQ;
    previousQ = oldQ;
  }

  /**
   * Stores a fingerprint of the ideal that the last step left, the same for it and its conjugate.
   * It is the last bits of 2^52 plus an integer below 2^52.
   */
  void fingerprints(double[] prints, int at, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      load(previousQ, i)
          .mul(1_000_003)
          .add(load(p, i).sub(load(previousP, i)).abs())
          .add(0x1p52)
          .intoArray(prints, at + i);
    }
  }

  static int fingerprint(double[] prints, int at) {
    return (int) Double.doubleToRawLongBits(prints[at]);
  }
}
