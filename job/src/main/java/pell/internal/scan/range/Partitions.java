package pell.internal.scan.range;

import java.util.ArrayList;
import java.util.List;
import pell.internal.scan.piece.Range;

/**
 * Cuts a request's range by modelled cost. The first partitions are small, so that first rows come
 * soon. Later each is a fixed share of all before it, so their number grows as the cost's
 * logarithm.
 *
 * @param seconds the modelled time on one core, up to the request's limit
 */
public record Partitions(List<Part> parts, double seconds) {
  private static final double MIN_SECONDS = 0.2;
  private static final double MAX_SECONDS = 5;
  private static final int WAVES = 6;

  /** Progress moves as a partition ends. So one takes a second at most, or 1% of a long query. */
  private static final double SMOOTH_SECONDS = 1;

  private static final int SMOOTH_WAVES = 100;

  /** A driver holds a partition's rows while it prints them. */
  private static final double MAX_ROWS = 1 << 19;

  /** A range, and its modelled seconds. */
  public record Part(Range range, double seconds) {}

  public static Partitions of(Request request, Range range, int cores) {
    List<Range> stretches = stretches(request.condition().spans(range));
    double total = 0;
    double rowsLeft = (double) request.limit();
    for (int i = 0; i < stretches.size() && rowsLeft > 0; i++) {
      double rows = request.rows(stretches.get(i));
      total += request.seconds(stretches.get(i)) * Math.min(1, rowsLeft / rows);
      rowsLeft -= rows;
    }
    double longest = Math.min(MAX_SECONDS, Math.max(SMOOTH_SECONDS, total / cores / SMOOTH_WAVES));
    double each = Math.max(MIN_SECONDS, Math.min(longest, total / cores / WAVES));
    double growth = 1.0 / Math.max(1024, Math.min(8 * cores, 4096));
    return new Partitions(cut(request, stretches, each, growth, total), total);
  }

  /** Over each of these A grows by an eighth at most, so the model is about constant. */
  static List<Range> stretches(List<Range> spans) {
    List<Range> stretches = new ArrayList<>();
    for (Range span : spans) {
      for (long from = span.from(); from <= span.to(); from += from / 8 + 1) {
        stretches.add(new Range(from, Math.min(span.to(), from + from / 8)));
      }
    }
    return stretches;
  }

  /** Sizes are in units of a first partition, which is bound by its time or by its rows. */
  private static List<Part> cut(
      Request request, List<Range> stretches, double each, double growth, double total) {
    List<Part> parts = new ArrayList<>();
    long start = stretches.isEmpty() ? 0 : stretches.get(0).from();
    long end = stretches.isEmpty() ? 0 : stretches.get(stretches.size() - 1).to();
    double sizeBefore = 0;
    double secondsBefore = 0;
    double size = 0;
    double seconds = 0;
    for (Range stretch : stretches) {
      double secondsEach = request.seconds(stretch) / stretch.length();
      double sizeEach =
          Math.max(secondsEach / each, request.rows(stretch) / stretch.length() / MAX_ROWS);
      // Well past what a limit is expected to need, the rest is one partition.
      for (long a = stretch.from(); a <= stretch.to() && secondsBefore <= 1.2 * total; ) {
        double wanted = Math.max(1, growth * sizeBefore);
        long width = Math.min(stretch.to() - a, (long) ((wanted - size) / sizeEach)) + 1;
        size += width * sizeEach;
        seconds += width * secondsEach;
        a += width;
        if (size >= wanted) {
          parts.add(new Part(new Range(start, a - 1), seconds));
          start = a;
          sizeBefore += size;
          secondsBefore += seconds;
          size = 0;
          seconds = 0;
        }
      }
    }
    if (start <= end && end > 0) {
      parts.add(new Part(new Range(start, end), seconds));
    }
    return parts;
  }
}
