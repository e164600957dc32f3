package pell.internal.spark.search;

/**
 * Projects the progress of a launch from the cost model and the pieces that have come in.
 *
 * <p>Between commits it assumes that every slot is busy, and counts that work up to the length of a
 * piece. Times are modelled seconds unless they are named as measured.
 */
final class Pace {
  /** Work under way never counts for a whole piece. */
  private static final double NEARLY = 0.95;

  /**
   * A piece's weight in the pace halves with every so many later pieces on each slot, since the
   * machine's load and the model's error both change in a long run.
   */
  private static final int HALF_LIFE_WAVES = 4;

  private final double total;
  private final double firstGuess;
  private double left;
  private double done;
  private double measured;
  private double measuredUnderWay;
  private double fraction;
  private double secondsLeft;

  /** {@code firstGuess} is measured over modelled seconds, until a piece says better. */
  Pace(double total, double left, double firstGuess) {
    this.total = total;
    this.left = left;
    this.firstGuess = firstGuess;
  }

  /** Counts time by the clock, and the pieces that finished in it. */
  void advance(
      double clock, int slots, double pieceSeconds, double finished, double finishedMeasured) {
    if (finished > 0) {
      double kept = Math.pow(0.5, finished / (HALF_LIFE_WAVES * slots * pieceSeconds));
      done = kept * done + finished;
      measured = kept * measured + finishedMeasured;
    }
    left = Math.max(0, left - finished);
    double most = NEARLY * Math.min(left, slots * pieceSeconds) * ratio();
    measuredUnderWay =
        Math.max(0, Math.min(most, measuredUnderWay + clock * slots - finishedMeasured));
    fraction = Math.max(fraction, 1 - (left - measuredUnderWay / ratio()) / total);
    // The last pieces cannot be shared out.
    double busy = Math.min(slots, Math.max(1, Math.rint(left / pieceSeconds)));
    secondsLeft = (left * ratio() - measuredUnderWay) / busy;
  }

  /** Measured over modelled seconds, mostly of the latest pieces. */
  double ratio() {
    return measured > 0 ? measured / done : firstGuess;
  }

  double fraction() {
    return fraction;
  }

  double secondsLeft() {
    return secondsLeft;
  }
}
