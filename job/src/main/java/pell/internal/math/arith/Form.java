package pell.internal.math.arith;

/** The five types of distinctive form (Arteha, section 5). */
public enum Form {
  /** The period is odd: A = a² + b². */
  I,
  /** A = a² + 2b². */
  II,
  /** A = a² − 2b². */
  III,
  /** A = p₁p₂ with p₁S² − p₂Q² = 1. */
  IV,
  /** A = p₁p₂ with p₁S² − p₂Q² = 2. */
  V;

  /** Reads the type off the middle of an even period: step j, with Q = Q_j and d = 2P_j/Q_j. */
  public static Form ofEvenPeriod(long j, boolean qIsTwo, boolean dIsEven) {
    if (qIsTwo) {
      return j % 2 == 1 ? II : III;
    }
    return dIsEven ? IV : V;
  }
}
