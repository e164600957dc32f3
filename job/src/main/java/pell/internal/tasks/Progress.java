package pell.internal.tasks;

/** Hears how a search or a query is getting on. */
public interface Progress {
  /** Reports the share of the modelled cost that is done, and the projected time left. */
  void advanced(double fraction, double secondsLeft);

  /** The same for a pass that comes before the work itself, named as in "Finding thresholds". */
  default void prepared(String pass, double fraction, double secondsLeft) {}

  /** Reports a step or a warning, as one sentence. */
  void note(String text);

  /** Results may be printed now, until the next advance. */
  default void pause() {}
}
