package pell.internal.spark.search;

/** Hears how a search is getting on. */
public interface Progress {
  /** Reports the share of the run's modelled cost that is done, and the projected time left. */
  void advanced(double fraction, double secondsLeft);

  /** Reports a step or a warning, as one sentence. */
  void note(String text);
}
