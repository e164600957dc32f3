package pell.internal.cli.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import pell.internal.scan.plan.CostModel;
import pell.internal.scan.plan.Planner;
import pell.internal.storage.journal.Piece;

/**
 * A model, not a measurement, of clusters larger than the one at hand.
 *
 * <p>It cuts the work as the planner does, draws each piece's time from the measured spread, and
 * gives each piece to the first free executor. It charges the measured warm-up of each executor,
 * gap between pieces and final tables. The driver commits all waiting pieces together, at the
 * measured cost. It knows nothing of the network or of storage bandwidth, and assumes that the
 * tables, which are written in parallel, take no longer.
 */
public final class ScalingModel {
  /** {@code limit} names the largest loss. */
  public record Forecast(
      Trial.Scaling scaling, int executors, double seconds, double speedUp, String limit) {}

  private static final int LARGEST = 1024;

  private final List<Double> relativeTimes = new ArrayList<>();
  private final CostModel costs;
  private final double work;
  private final double warmUp;
  private final double gap;
  private final CommitCost commits;
  private final double tables;

  /** Fits the model to the trials of strong scaling. */
  public ScalingModel(List<Trial> trials, CommitCost commits) {
    List<Double> works = new ArrayList<>();
    List<Double> warmUps = new ArrayList<>();
    List<Double> gaps = new ArrayList<>();
    for (Trial trial : trials) {
      // The pieces of a trial have equal modelled cost, so their spread is the noise.
      List<Double> later = new ArrayList<>();
      List<Double> first = new ArrayList<>();
      for (List<Piece.Work> own : trial.byExecutor().values()) {
        first.add(own.get(0).seconds());
        for (int i = 1; i < own.size(); i++) {
          later.add(own.get(i).seconds());
          gaps.add(Math.max(0, own.get(i).started() / 1e3 - Trial.end(own.get(i - 1))));
        }
      }
      double typical = mean(later.isEmpty() ? first : later);
      later.forEach(seconds -> relativeTimes.add(seconds / typical));
      works.add(typical * trial.pieces().size());
      // All that the scan took beyond warm pieces and waiting: class loading, compiling, the first
      // dispatch.
      double busy = trial.run().timings().scanSeconds() - trial.stragglerShare() * trial.seconds();
      warmUps.add(Math.max(0, busy - typical * trial.pieces().size() / trial.executors()));
    }
    if (relativeTimes.isEmpty()) {
      relativeTimes.add(1.0);
    }
    costs = trials.get(0).run().question().costModel();
    work = mean(works);
    warmUp = mean(warmUps);
    gap = mean(gaps);
    this.commits = commits;
    tables =
        mean(
            trials.stream()
                .map(t -> t.run().timings().tablesSeconds() + t.run().timings().thresholdSeconds())
                .toList());
  }

  private static double mean(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).average().orElse(0);
  }

  /** Forecasts 16 to 1,024 executors. The job of strong scaling is 1,024 times the measured one. */
  public List<Forecast> forecasts() {
    List<Forecast> forecasts = new ArrayList<>();
    for (Trial.Scaling scaling : Trial.Scaling.values()) {
      for (int executors = 16; executors <= LARGEST; executors *= 2) {
        forecasts.add(
            simulate(
                scaling,
                executors,
                work * (scaling == Trial.Scaling.STRONG ? LARGEST : executors)));
      }
    }
    return forecasts;
  }

  private Forecast simulate(Trial.Scaling scaling, int executors, double total) {
    long waves =
        Math.max(1, Math.round(total / executors / Planner.pieceSeconds(costs, total, executors)));
    int round = Planner.roundSize(executors) / executors;
    double pieceSeconds = total / (waves * executors);
    Random random = new Random(1);
    double clock = warmUp;
    double driverFree = 0;
    for (long wave = 0; wave < waves; wave += round) {
      PriorityQueue<Double> free =
          new PriorityQueue<>(Collections.nCopies(executors, Math.max(clock, driverFree)));
      PriorityQueue<Double> arrivals = new PriorityQueue<>();
      for (long i = 0; i < Math.min(round, waves - wave) * executors; i++) {
        double end =
            free.remove()
                + gap
                + pieceSeconds * relativeTimes.get(random.nextInt(relativeTimes.size()));
        free.add(end);
        arrivals.add(end);
      }
      while (!arrivals.isEmpty()) {
        driverFree = Math.max(driverFree, arrivals.element());
        int waiting = 0;
        for (; !arrivals.isEmpty() && arrivals.element() <= driverFree; waiting++) {
          clock = arrivals.remove();
        }
        driverFree += commits.seconds(waiting);
      }
    }
    Map<String, Double> losses =
        Map.of(
            "executor warm-up",
            warmUp,
            "task dispatch",
            gap * waves,
            "stragglers",
            clock - warmUp - gap * waves - total / executors,
            "commits on the driver",
            driverFree - clock,
            "final tables",
            tables);
    String limit = Collections.max(losses.entrySet(), Map.Entry.comparingByValue()).getKey();
    return new Forecast(
        scaling, executors, driverFree + tables, total / (driverFree + tables), limit);
  }
}
