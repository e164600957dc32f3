package pell.internal.spark.search;

/** Measures consecutive stretches of time. */
final class Stopwatch {
  private long last = System.nanoTime();

  /** Returns the seconds since the previous lap. */
  double lap() {
    long previous = last;
    last = System.nanoTime();
    return (last - previous) / 1e9;
  }
}
