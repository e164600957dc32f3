package pell.internal.spark.search;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pell.internal.question.Assignment;
import pell.internal.question.FailureAtA;
import pell.internal.question.Question;
import pell.internal.run.RunSummary;
import pell.internal.run.RunTotals;
import pell.internal.run.RunWriter;
import pell.internal.run.Timings;
import pell.internal.scan.piece.Range;
import pell.internal.scan.plan.CostModel;
import pell.internal.scan.plan.Coverage;
import pell.internal.scan.plan.Planner;
import pell.internal.spark.cluster.Driver;
import pell.internal.spark.cluster.ProbeTask;
import pell.internal.spark.cluster.SparkWorkers;
import pell.internal.storage.journal.Piece;
import pell.internal.storage.table.Staged;
import pell.internal.storage.table.TableSchema;
import pell.internal.tasks.Progress;
import pell.internal.tasks.Workers;

/**
 * The driver's side of a search, whatever its question.
 *
 * <p>Executors answer the missing pieces and stage their rows. The driver commits each piece as its
 * summary arrives, and at the end has executors write the merged tables. It holds a piece only
 * until it is committed.
 */
public final class SearchJob {
  /** A complete run, with the number of A that this launch scanned and the time that it took. */
  public record Outcome(RunSummary run, long scanned, Timings timings) {}

  /** Chooses the seconds of a piece, for so much work on so many cores. */
  interface Grain {
    double pieceSeconds(CostModel model, double seconds, int cores);
  }

  /**
   * Shorter pieces are mostly warm-up and overhead, so they cannot show that a model is too low.
   */
  private static final double TELLING_SECONDS = 10;

  private final Workers workers;
  private final RunWriter run;
  private final RunTotals totals;
  private final Progress progress;
  private final Question question;
  private final CostModel model;
  private final Workers.SharedFolder folder;
  private final Pace pace;
  private final Stopwatch watch = new Stopwatch();
  private Timings timings = Timings.NONE;
  private @Nullable FailureAtA failure;

  /** The factor by which planning corrects the model. */
  private double correction;

  private DoubleSummaryStatistics roundMeasured = new DoubleSummaryStatistics();
  private double roundModelled;
  private double pieceSeconds;
  private double lastCommit;
  private boolean warnedOfKernel;

  SearchJob(Workers workers, RunWriter run, Progress progress, Optional<Double> calibration) {
    this.workers = workers;
    this.run = run;
    this.progress = progress;
    totals = run.totals();
    question = run.question();
    model = question.costModel();
    folder = workers.share(run.folder());
    correction = model.isFitted() ? 1 : calibration.orElse(1.0);
    pace =
        new Pace(
            model.seconds(question.range()),
            model.seconds(totals.gaps()),
            calibration.or(() -> totals.pace().filter(unused -> model.isFitted())).orElse(1.0));
  }

  /**
   * Does whatever the run still lacks.
   *
   * @param calibration measured over modelled seconds, if samples were timed
   * @throws FailureAtA for the least A at which the question fails, when all below it are done
   */
  public static Outcome run(
      Driver driver, RunWriter run, Progress progress, Optional<Double> calibration)
      throws IOException {
    SparkWorkers workers = driver.workers();
    SearchJob job = new SearchJob(workers, run, progress, calibration);
    if (!workers.spark().isLocal()) {
      progress.note("Waiting for executors.");
      ProbeTask.run(workers, run.folder(), job.folder);
    }
    job.spent(Timings.startup(ManagementFactory.getRuntimeMXBean().getUptime() / 1e3));
    return job.execute(Planner::pieceSeconds, new PieceTask(job.question, job.folder));
  }

  Outcome execute(Grain grain, Workers.Task<Assignment, PieceTask.Result> task) throws IOException {
    long scanned = totals.gaps().stream().mapToLong(Range::length).sum();
    watch.lap();
    for (int round = 0; !gaps().isEmpty(); round++) {
      List<Range> pieces = plan(grain, round);
      Map<Long, Long> thresholds = totals.merge().thresholds(pieces, workers, progress);
      if (!thresholds.isEmpty()) {
        spent(Timings.thresholds(watch.lap()));
      }
      double allowed = 2 * Math.max(Planner.MAX_SECONDS, correction * pieceSeconds);
      List<Assignment> orders =
          pieces.stream()
              .map(piece -> new Assignment(piece, thresholds.get(piece.from()), allowed))
              .toList();
      try {
        workers.stream("Scan pieces", orders, task, this::receive);
      } catch (FailureAtA e) {
        failure = e;
      }
      correctModel();
    }
    if (failure != null) {
      throw failure.with("Every A below it is done, and 'pell sql' reads that part of the run");
    }
    return new Outcome(finish(), scanned, timings);
  }

  /** What is left to do. Once the question has failed for an A, that is what lies below it. */
  private List<Range> gaps() {
    long end = failure == null ? Long.MAX_VALUE : failure.a();
    return totals.gaps().stream()
        .filter(gap -> gap.from() < end)
        .map(gap -> new Range(gap.from(), Math.min(gap.to(), end - 1)))
        .toList();
  }

  /** Returns the next round of pieces. Those that replace a file come first. */
  private List<Range> plan(Grain grain, int round) {
    int cores = workers.cores();
    int limit = Planner.roundSize(model, round, cores);
    List<Range> gaps = gaps();
    pieceSeconds =
        Math.max(
            grain.pieceSeconds(model, correction * model.seconds(gaps), cores) / correction,
            run.leastPieceSeconds());
    long last = gaps.get(gaps.size() - 1).to();
    List<Range> pieces =
        new ArrayList<>(
            run.fixedPieces().stream().filter(piece -> piece.to() <= last).limit(limit).toList());
    Coverage fixed = Coverage.of(pieces);
    List<Range> free = gaps.stream().flatMap(gap -> fixed.gaps(gap).stream()).toList();
    pieces.addAll(Planner.cut(free, model, pieceSeconds, limit - pieces.size()));
    return pieces;
  }

  private void correctModel() {
    if (!model.isFitted() && roundMeasured.getCount() > 0) {
      double ratio = roundMeasured.getSum() / roundModelled;
      correction =
          roundMeasured.getAverage() >= TELLING_SECONDS ? ratio : Math.min(correction, ratio);
    }
    roundMeasured = new DoubleSummaryStatistics();
    roundModelled = 0;
  }

  /** Commits the pieces that are done, and only then throws the failure of any other. */
  private void receive(List<PieceTask.Result> results) throws IOException {
    commit(
        results.stream()
            .filter(PieceTask.Done.class::isInstance)
            .map(PieceTask.Done.class::cast)
            .toList());
    for (PieceTask.Result result : results) {
      if (result instanceof PieceTask.Failed failed) {
        throw failed.cause();
      }
    }
  }

  private void commit(List<PieceTask.Done> results) throws IOException {
    List<Piece> pieces = results.stream().map(PieceTask.Done::piece).toList();
    double waited = watch.lap();
    double measured = pieces.stream().mapToDouble(piece -> piece.work().seconds()).sum();
    double modelled = model.seconds(pieces.stream().map(Piece::range).toList());
    pieces.forEach(piece -> roundMeasured.accept(piece.work().seconds()));
    roundModelled += modelled;
    int slots = workers.slots();
    pace.advance(lastCommit + waited, slots, pieceSeconds, modelled, measured);
    spent(Timings.scan(waited, measured, 0));
    lastCommit = 0;
    if (!pieces.isEmpty()) {
      run.paced(pace.ratio(), slots);
      run.commit(
          pieces, results.stream().map(PieceTask.Done::staged).filter(Objects::nonNull).toList());
      lastCommit = watch.lap();
      spent(Timings.scan(lastCommit, 0, lastCommit));
    }
    if (!warnedOfKernel
        && pieces.stream().anyMatch(piece -> piece.work().kernel().equals("scalar"))) {
      warnedOfKernel = true;
      progress.note(
          "Warning: the scalar kernel is running, which gives the same rows more slowly."
              + " Start the JVMs with --add-modules=jdk.incubator.vector.");
    }
    progress.advanced(pace.fraction(), pace.secondsLeft());
  }

  private RunSummary finish() throws IOException {
    if (!question.mergedTables().isEmpty()) {
      progress.note(
          "Writing "
              + question.mergedTables().stream()
                  .map(TableSchema::name)
                  .collect(Collectors.joining(" and "))
              + ".");
    }
    List<Staged> files = new ArrayList<>();
    totals
        .merge()
        .tables(
            workers.cores(),
            parts -> files.addAll(workers.collect("Write tables", parts, new TableTask(folder))));
    spent(Timings.tables(watch.lap()));
    return run.finish(files);
  }

  private void spent(Timings more) {
    timings = timings.plus(more);
    run.spent(more);
  }
}
