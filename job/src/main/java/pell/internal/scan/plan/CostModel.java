package pell.internal.scan.plan;

import java.util.List;
import pell.internal.scan.piece.Range;

/**
 * A rough model of the time and space that a search takes. It shapes the pieces and the estimates;
 * no result depends on it.
 */
public interface CostModel {
  /** Returns the modelled seconds on one core, which are above 0. */
  double seconds(Range range);

  /**
   * How many times its {@link #seconds} a range takes alone, where longer ones are more efficient.
   */
  default double shortness(Range range) {
    return 1;
  }

  /** The most modelled seconds that a piece should take. */
  default double longestPiece() {
    return Planner.MAX_SECONDS;
  }

  default double seconds(List<Range> ranges) {
    return ranges.stream().mapToDouble(this::seconds).sum();
  }

  /** Returns the modelled size of the pieces' files, if that grows with the range, and else 0. */
  double pieceBytes(Range range);

  /** Returns the modelled size of the merged tables, and of what the journal holds for them. */
  double mergedBytes(Range range);

  /**
   * Tells whether it was fitted to benchmarks of this very work. If not, it may be wrong by any
   * factor, so pieces follow the measured pace and nothing is refused on its word.
   */
  boolean isFitted();
}
