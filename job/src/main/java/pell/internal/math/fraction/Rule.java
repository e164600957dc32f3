package pell.internal.math.fraction;

/** The conditions that stop the continued fraction at step j: P = P_j, Q = Q_j, R = Q_{j−1}. */
public enum Rule {
  I("I", "Q = R"),
  II("II", "Q = 2R or R = 2Q"),
  III("III", "R + Q = 2P"),
  IV("IV", "2P/Q is even"),
  V("V", "2P = Q"),
  /** Not in the paper, whose five rules give the square of the least solution in this case. */
  V_PLUS("V+", "2P/Q is odd and at least 3");

  private final String label;
  private final String condition;

  Rule(String label, String condition) {
    this.label = label;
    this.condition = condition;
  }

  public String label() {
    return label;
  }

  public String condition() {
    return condition;
  }
}
