package pell.internal.spark.report;

import java.util.List;

/**
 * What a report draws from the tables, a few thousand numbers however large the run.
 *
 * @param localMaxima all of them, or the largest and smallest of each bucket if {@code bucketed}
 * @param sampled whether the bins count windows of the solutions rather than all of them
 */
public record Aggregates(
    List<Point> records,
    List<Point> localMaxima,
    boolean bucketed,
    List<Bin> bins,
    boolean sampled) {
  /** The bins of log10 x/√A have this width. */
  public static final double BIN_WIDTH = 0.05;

  /** A row of a maxima table. A is text, since JavaScript rounds integers above 2^53. */
  public record Point(String a, double log10X, long digits, String aClass) {}

  /** The number of rows of one class and form in one bin. */
  public record Bin(String aClass, String form, int bin, long rows) {}
}
