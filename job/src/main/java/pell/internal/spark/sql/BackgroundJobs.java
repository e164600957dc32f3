package pell.internal.spark.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2ScanRelation;
import pell.internal.spark.catalyst.Trees;
import pell.internal.spark.range.PlannedScan;
import pell.internal.tasks.Progress;
import pell.internal.tasks.TimeLeft;

/** Runs a query's Spark jobs in the background, and reports progress while one is awaited. */
final class BackgroundJobs {
  /** A query that is over sooner shows no progress. */
  private static final double QUIET_SECONDS = 3;

  private static final double SHORT_SECONDS = 1;
  private static final double PATIENT_SECONDS = 30;

  /** A scan that takes this long, by the model or by the clock, is worth keeping. */
  private static final double LONG_SECONDS = 60;

  private final SparkSession spark;
  private final Progress progress;
  private final List<PlannedScan> scans = new ArrayList<>();
  private final TimeLeft timeLeft = new TimeLeft();
  private final double modelledSeconds;
  private final long start = System.nanoTime();
  private String group = UUID.randomUUID().toString();
  private boolean advised;

  /** Warns of any scan in the optimized plan that would take long. */
  BackgroundJobs(SparkSession spark, LogicalPlan plan, Progress progress) {
    this.spark = spark;
    this.progress = progress;
    plan.transformWithSubqueries(
        Trees.everywhere(
            node -> {
              if (node instanceof DataSourceV2ScanRelation relation
                  && relation.scan() instanceof PlannedScan scan) {
                scans.add(scan);
              }
              return node;
            }));
    scans.stream()
        .flatMap(scan -> scan.warning().stream())
        .distinct()
        .forEach(text -> progress.note("Warning: " + text + ". Ctrl-C cancels it."));
    modelledSeconds = scans.stream().mapToDouble(PlannedScan::clockSeconds).sum();
    adviseAfter(modelledSeconds);
  }

  /**
   * While nothing is done, or if the model calls the scan short, the time goes on starting Spark,
   * unless that lasts.
   */
  static boolean showsProgress(double seconds, double modelledSeconds, double done) {
    return seconds
        > (done == 0 || modelledSeconds < SHORT_SECONDS ? PATIENT_SECONDS : QUIET_SECONDS);
  }

  private void adviseAfter(double seconds) {
    if (seconds >= LONG_SECONDS && !scans.isEmpty() && !advised) {
      advised = true;
      progress.note(
          "Note: a query that is stopped keeps nothing; 'pell search' with --where, --count-by or --records-of would keep its work.");
    }
  }

  <T> Future<T> start(Callable<T> jobs) {
    String jobGroup = group;
    FutureTask<T> task =
        new FutureTask<>(
            () -> {
              spark.sparkContext().setJobGroup(jobGroup, "pell sql", false);
              return jobs.call();
            });
    Thread thread = new Thread(task, "pell-sql");
    thread.setDaemon(true);
    thread.start();
    return task;
  }

  /** Cancels what has been started. */
  void cancel() {
    spark.sparkContext().cancelJobGroup(group);
    group = UUID.randomUUID().toString();
  }

  <T> T run(Callable<T> jobs) {
    return await(start(jobs));
  }

  <T> T await(Future<T> future) {
    try {
      report(); // even if no single wait is long
      while (true) {
        try {
          return future.get(500, TimeUnit.MILLISECONDS);
        } catch (TimeoutException notYet) {
          report();
        }
      }
    } catch (ExecutionException e) {
      cancel();
      throw new IllegalStateException(e.getMessage(), e.getCause());
    } catch (InterruptedException e) {
      cancel();
      Thread.currentThread().interrupt();
      throw new CancellationException("the query was interrupted");
    } finally {
      progress.pause();
    }
  }

  /** The finished share of the scans, by modelled cost; none if the query scans no range. */
  OptionalDouble fractionDone() {
    double total = scans.stream().mapToDouble(PlannedScan::seconds).sum();
    return total > 0
        ? OptionalDouble.of(scans.stream().mapToDouble(PlannedScan::secondsDone).sum() / total)
        : OptionalDouble.empty();
  }

  private void report() {
    double seconds = (System.nanoTime() - start) / 1e9;
    adviseAfter(seconds);
    OptionalDouble done = fractionDone();
    if (done.isPresent()) {
      double left = timeLeft.at(seconds, done.getAsDouble());
      if (showsProgress(seconds, modelledSeconds, done.getAsDouble())) {
        progress.advanced(done.getAsDouble(), left);
      }
    }
  }
}
