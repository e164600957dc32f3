package pell.internal.scan.plan;

import java.util.ArrayList;
import java.util.List;
import pell.internal.scan.piece.Range;

/** Cuts what is left of a range into pieces of equal modelled cost. */
public final class Planner {
  /** A crash loses at most one piece on each core, and a piece is one file. */
  public static final double MAX_SECONDS = 30;

  /** Below this, starting a task and opening a file cost more than the work. */
  private static final double MIN_SECONDS = 0.2;

  /** Short runs get this many pieces on each core, to even out what the model gets wrong. */
  private static final int WAVES = 6;

  // A round of pieces is planned at once, and ends when its last piece does. These bound the
  // driver's plan.
  private static final int MAX_WAVES = 128;
  private static final int MAX_ROUND = 1 << 19;

  private Planner() {}

  /** Returns how many pieces a round holds at most. */
  public static int roundSize(int cores) {
    return (int) Math.min((long) MAX_WAVES * cores, MAX_ROUND);
  }

  /**
   * The same for one round, counted from 0. Those of a model that is not fitted start short, so
   * that their pace can correct it.
   */
  public static int roundSize(CostModel model, int round, int cores) {
    return model.isFitted()
        ? roundSize(cores)
        : (int) Math.min(roundSize(cores), WAVES * Math.pow(4, round) * cores);
  }

  /** Returns the modelled seconds of each piece, for so much work on so many cores. */
  public static double pieceSeconds(CostModel model, double seconds, int cores) {
    double longest = model.longestPiece();
    double each = seconds / cores;
    double waves =
        each < WAVES * longest
            ? Math.min(WAVES, Math.floor(each / MIN_SECONDS))
            : Math.ceil(each / longest);
    return waves == 0 ? MIN_SECONDS : each / waves;
  }

  /** Returns up to {@code limit} pieces, ascending. They cover the gaps, or the start of them. */
  public static List<Range> cut(List<Range> gaps, CostModel model, double seconds, int limit) {
    List<Range> pieces = new ArrayList<>();
    for (Range gap : gaps) {
      for (long from = gap.from(); from <= gap.to() && pieces.size() < limit; ) {
        Range rest = new Range(from, gap.to());
        Range piece = prefix(rest, seconds, model);
        // The first test spares the model a long integral at every piece.
        if (rest.length() / 4 < piece.length() && model.seconds(rest) < 1.5 * seconds) {
          piece = rest;
        }
        pieces.add(piece);
        from = piece.to() + 1;
      }
    }
    return pieces;
  }

  /** Returns the shortest start of a range that costs the given time. */
  public static Range prefix(Range range, double seconds, CostModel model) {
    long from = range.from();
    long low = from;
    long high = from;
    for (long length = 1 << 16;
        high < range.to() && model.seconds(new Range(from, high)) < seconds;
        length = Math.min(length, 1L << 54) << 6) {
      low = high + 1;
      high = Math.min(range.to(), from + length);
    }
    while (low < high) {
      long middle = low + (high - low) / 2;
      if (model.seconds(new Range(from, middle)) < seconds) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return new Range(from, low);
  }
}
