package pell.internal.cli.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pell.Runs;
import pell.internal.run.RunSummary;
import pell.internal.run.Timings;
import pell.internal.scan.piece.Keep;
import pell.internal.scan.piece.Range;
import pell.internal.storage.journal.Json;
import pell.internal.storage.journal.Piece;

class ScalingModelTest {
  private static final Range RANGE = new Range(20_000_000_000_000L, 30_000_000_000_000L);

  @ParameterizedTest
  @CsvSource({"RECORDS, 10", "MAXIMA, 20"})
  void chargesAGapForEachPieceThatThePlannerWouldCut(Keep keep, int pieces) {
    ScalingModel model = new ScalingModel(List.of(tenMinutes(keep)), new CommitCost("", 0, 0));
    assertThat(model.forecasts())
        .filteredOn(forecast -> forecast.scaling() == Trial.Scaling.WEAK)
        .isNotEmpty()
        .allSatisfy(
            forecast -> {
              assertThat(forecast.seconds()).isCloseTo(600 + pieces, within(1e-6));
              assertThat(forecast.limit()).isEqualTo("task dispatch");
            });
  }

  /** Six pieces of 100 s on one executor, which waits 1 s between them. */
  private static Trial tenMinutes(Keep keep) {
    List<Piece> pieces =
        IntStream.range(0, 6)
            .mapToObj(i -> new Piece.Work("0", "vector", 4, 101_000L * i, 100, null))
            .map(work -> new Piece(RANGE, Json.tree(Map.of()), null, work))
            .toList();
    RunSummary run =
        new RunSummary(
            Runs.forMaxima(RANGE, keep), Json.tree(Map.of("timings", Timings.scan(600, 600, 0))));
    return new Trial(Trial.Scaling.STRONG, 1, 1, run, pieces);
  }
}
