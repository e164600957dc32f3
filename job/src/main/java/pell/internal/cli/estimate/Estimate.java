package pell.internal.cli.estimate;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import pell.internal.question.Question;
import pell.internal.scan.piece.Range;
import pell.internal.scan.plan.CostModel;
import pell.internal.scan.plan.Planner;

/**
 * What is left of a search will cost about this much: the cost model, scaled by samples of the real
 * scan on this machine.
 *
 * @param pace measured over modelled seconds
 */
public record Estimate(double coreSeconds, long bytes, long pieces, double pace) {
  /** The samples stand in the middle of this many stretches of equal modelled cost. */
  private static final int STRATA = 2;

  private static final double WARM_UP_SECONDS = 2;

  /** Vector code is far slower until it is compiled, so a slow machine gets longer. */
  private static final double LONGEST_WARM_UP_SECONDS = 16;

  /** Warm-up goes on while a round is this much faster than the last, or the compiler this busy. */
  private static final double UNSETTLED = 0.2;

  private static final double SAMPLE_SECONDS = 0.7;

  /** A piece's line in the journal. */
  private static final int JOURNAL_BYTES = 450;

  private static final int SUMMARY_BYTES = 3000;

  /**
   * Times samples for four to twenty seconds, or for less than the search if that is shorter.
   *
   * @param leastPieceSeconds the floor that storage sets on the modelled seconds of a piece
   */
  public static Estimate of(
      Question question, List<Range> gaps, int cores, double leastPieceSeconds) {
    if (gaps.isEmpty()) {
      return new Estimate(0, 0, 0, 1);
    }
    CostModel model = question.costModel();
    double modelled = model.seconds(gaps);
    List<Long> points = points(gaps, model, modelled);
    Sampler sampler = new Sampler(question);

    // Only a fitted model can say that the search is too short to be worth full samples.
    double expected = model.isFitted() ? modelled : Double.POSITIVE_INFINITY;
    double share = Math.min(1, expected / (WARM_UP_SECONDS + STRATA * SAMPLE_SECONDS));
    long start = System.nanoTime();
    double length = Math.min(modelled, 0.01);
    double warmedOn = length;
    double pace = sampler.sample(points.get(0), length).seconds(); // loads classes and tables
    long loaded = System.nanoTime();
    double longest = Math.min(LONGEST_WARM_UP_SECONDS, expected / 2);
    boolean settled = false;
    while (secondsSince(loaded) < (settled ? share * WARM_UP_SECONDS : longest)) {
      long round = System.nanoTime();
      double compiled = compilerSeconds();
      double before = pace;
      length = Math.min(4 * length, share * SAMPLE_SECONDS / pace);
      pace = 0;
      for (long point : points) {
        warmedOn += length;
        pace += sampler.sample(point, length).seconds() / STRATA;
      }
      settled =
          pace > (1 - UNSETTLED) * before
              && compilerSeconds() - compiled < UNSETTLED * secondsSince(round);
    }
    double warmUp = secondsSince(start);

    length = Math.min(4 * length, share * SAMPLE_SECONDS / pace);
    int threads = Math.min(cores, Runtime.getRuntime().availableProcessors());
    double seconds = 0;
    double rows = 0;
    double bytesEach = 0;
    for (long point : points) {
      Sampler.Ratios ratios = sampler.sampleOn(threads, point, length);
      seconds += ratios.seconds() / STRATA;
      rows += ratios.bytes() / STRATA;
      bytesEach += ratios.frame() / STRATA;
    }
    double cold = Math.max(0, warmUp - warmedOn * seconds); // each core starts cold too

    double correction = model.isFitted() ? 1 : seconds; // as the search will plan
    double each =
        Math.max(
            leastPieceSeconds,
            Planner.pieceSeconds(model, correction * modelled, cores) / correction);
    seconds *=
        points.stream()
            .mapToDouble(
                point ->
                    model.shortness(Planner.prefix(new Range(point, Range.ALL.to()), each, model)))
            .average()
            .orElse(1);
    long pieces =
        gaps.stream().mapToLong(gap -> Math.max(1, Math.round(model.seconds(gap) / each))).sum();
    for (long point : points) {
      bytesEach += sampler.unmodelledBytes(point, length, modelled / (double) pieces) / STRATA;
    }
    double bytes =
        rows * gaps.stream().mapToDouble(model::pieceBytes).sum()
            + model.mergedBytes(question.range())
            + (double) pieces * (JOURNAL_BYTES + bytesEach)
            + SUMMARY_BYTES;
    return new Estimate(
        seconds * modelled + cold * Math.min(cores, pieces), (long) bytes, pieces, seconds);
  }

  private static List<Long> points(List<Range> gaps, CostModel model, double total) {
    List<Long> points = new ArrayList<>();
    double before = 0;
    for (Range gap : gaps) {
      double cost = model.seconds(gap);
      while (points.size() < STRATA && total * (points.size() + 0.5) / STRATA <= before + cost) {
        points.add(
            Planner.prefix(gap, total * (points.size() + 0.5) / STRATA - before, model).to());
      }
      before += cost;
    }
    return points;
  }

  private static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }

  private static double compilerSeconds() {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    return compiler != null && compiler.isCompilationTimeMonitoringSupported()
        ? compiler.getTotalCompilationTime() / 1e3
        : 0;
  }
}
