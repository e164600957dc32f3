package pell.internal.scan.heuristic;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pell.internal.math.infrastructure.Sizes;
import pell.internal.math.size.ComparableSize;
import pell.internal.scan.piece.Cancellation;
import pell.internal.scan.piece.Findings;
import pell.internal.scan.piece.Leaders;
import pell.internal.scan.piece.Maxima;
import pell.internal.scan.piece.Range;
import pell.internal.scan.piece.Tally;
import pell.internal.scan.proven.ProvenScan;

/**
 * Looks for records among the candidates of the {@link ResidueSieve}. Every size that it reports is
 * computed without assumptions; the heuristic is that no other A is larger.
 */
public final class HeuristicScan {
  /** While the threshold is low any A can be a record, so a search begins with proof. */
  public static final long PROVEN_START = 1 << 16;

  private static final double CAREFUL = 1e-8;
  private static final double QUICK = 0.03;

  /** The quick pass has no proven start, and instead ignores any A with L below this. */
  private static final double QUICK_FLOOR = 2;

  /**
   * A segment keeps the threshold that it starts with, so the model should expect few A above that.
   */
  private static final double RECORDS_PER_SEGMENT = 256;

  private final Leaders leaders = new Leaders();
  private final Sizes sizes = new Sizes();
  private long solved;
  private double missed;

  private HeuristicScan() {}

  /**
   * Finds the records of a piece of a search.
   *
   * @param searchFrom the first A of the whole search
   * @param threshold a solution of the search from below the piece, if there is one; it is listed
   *     too
   */
  public static Findings records(Range piece, long searchFrom, @Nullable ComparableSize threshold) {
    HeuristicScan scan = new HeuristicScan();
    long provenTo =
        Math.min(piece.to(), (threshold == null ? piece.from() : searchFrom) + PROVEN_START);
    Tally tally = Tally.NONE;
    if (provenTo >= piece.from()) {
      Findings start = ProvenScan.records(new Range(piece.from(), provenTo), threshold);
      start.maxima().records().forEach(a -> scan.leaders.offer(scan.sizes.of(a)));
      tally = start.tally();
    } else if (threshold != null) {
      scan.leaders.offer(threshold);
    }
    if (provenTo < piece.to()) {
      Range rest = new Range(Math.max(piece.from(), provenTo + 1), piece.to());
      scan.sieve(rest, CAREFUL, 1);
      tally =
          tally.plus(
              new Tally(rest.squares(), scan.solved, 0, 0, 0, rest.nonSquares() - scan.solved));
    }
    return new Findings(new Maxima(scan.leaders.maxima().records(), List.of()), tally, scan.missed);
  }

  /** Quickly finds A of a range with rising, large x. Each is a sound threshold for all later A. */
  public static List<Long> thresholds(Range range) {
    HeuristicScan scan = new HeuristicScan();
    if (range.to() > PROVEN_START) {
      scan.sieve(new Range(Math.max(range.from(), PROVEN_START), range.to()), QUICK, QUICK_FLOOR);
    }
    return scan.leaders.maxima().records();
  }

  private void sieve(Range range, double tolerance, double floor) {
    for (long from = range.from(); from <= range.to(); ) {
      Cancellation.check();
      // A given x needs less of L as A grows, so the threshold is taken at the segment's far end.
      long farthest = Math.min(range.to(), from + Math.max(PROVEN_START, from / 64));
      double spacing = ResidueSieve.spacing(from, Math.max(floor, neededL(farthest)));
      long to =
          from
              + (long)
                  Math.min(
                      (double) (farthest - from), Math.max(4096, RECORDS_PER_SEGMENT * spacing));
      to = Math.min(to, farthest);
      ResidueSieve.Catch found =
          ResidueSieve.sieve(from, to, Math.max(floor, neededL(to)), tolerance);
      found.candidates().forEach(a -> leaders.offer(sizes.of(a)));
      solved += found.candidates().size();
      missed += found.missed();
      from = to + 1;
    }
  }

  /** R ≤ h⁺R = 2√A·L, so an A up to {@code top} needs this much of L to beat the record. */
  private double neededL(long top) {
    ComparableSize record = leaders.record();
    return record == null ? 0 : record.regulatorLimit(record.a()) / (2 * Math.sqrt((double) top));
  }
}
