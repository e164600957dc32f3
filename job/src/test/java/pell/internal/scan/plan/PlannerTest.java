package pell.internal.scan.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import pell.internal.math.arith.Roots;
import pell.internal.scan.FullScanTest;
import pell.internal.scan.piece.Keep;
import pell.internal.scan.piece.MaximaSettings;
import pell.internal.scan.piece.Proof;
import pell.internal.scan.piece.Range;

class PlannerTest {
  private static CostModel model(Range range, Keep keep) {
    return new MaximaCostModel(new MaximaSettings(range, keep, false, Proof.EXHAUSTIVE));
  }

  private static List<Range> cut(List<Range> gaps, CostModel model, int cores) {
    double seconds = Planner.pieceSeconds(model, model.seconds(gaps), cores);
    return Planner.cut(gaps, model, seconds, Planner.roundSize(cores));
  }

  @Test
  void piecesCostTheSameAndSoShrink() {
    Range range = new Range(2, 1_000_000_000);
    CostModel model = model(range, Keep.ALL);
    List<Range> pieces = cut(List.of(range), model, 8);
    DoubleSummaryStatistics cost = pieces.stream().mapToDouble(model::seconds).summaryStatistics();
    assertThat(pieces.size() % 8).isZero();
    assertThat(cost.getMax()).isLessThan(1.1 * cost.getMin()).isLessThan(60);
    assertThat(pieces.get(0).length()).isGreaterThan(2 * pieces.get(pieces.size() - 1).length());
  }

  @Test
  void piecesFillTheGapsExactly() {
    Random random = new Random(7);
    for (int trial = 0; trial < 100; trial++) {
      long from = 2 + random.nextLong(1L << random.nextInt(1, 34));
      Range range = new Range(from, from + 1 + random.nextLong(1L << random.nextInt(1, 28)));
      List<Range> all = new ArrayList<>(FullScanTest.cut(range, random, 10));
      all.removeIf(piece -> random.nextBoolean());
      all.addAll(cut(Coverage.of(all).gaps(range), model(range, Keep.ALL), 1 + random.nextInt(40)));
      all.sort(Comparator.comparingLong(Range::from));
      assertThat(Coverage.of(all).gaps(range)).isEmpty();
      assertThat(all.stream().mapToLong(Range::length).sum()).isEqualTo(range.length());
    }
  }

  @Test
  void aLongProofHasPiecesOfAMinuteAndOtherSearchesOfHalfThat() {
    Range range = new Range(20_000_000_000_000L, 30_000_000_000_000L);
    for (Keep keep : Keep.values()) {
      CostModel model = model(range, keep);
      double longest = keep == Keep.RECORDS ? 60 : 30;
      assertThat(model.seconds(cut(List.of(range), model, 2).get(0)))
          .isBetween(0.9 * longest, 1.01 * longest);
    }
  }

  @Test
  void aHugeRangeIsPlannedAPartAtATime() {
    Range range = new Range(2, Roots.MAX_A);
    assertThat(cut(List.of(range), model(range, Keep.RECORDS), 2)).hasSizeBetween(2, 1000);
    assertThat(Planner.roundSize(1_000_000)).isLessThan(1_000_000);
  }
}
