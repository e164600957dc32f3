package pell.internal.spark.search;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.apache.commons.io.file.PathUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.hdfs.server.namenode.EditLogFileOutputStream;
import org.apache.spark.api.java.JavaSparkContext;
import pell.Launcher;
import pell.Runs;
import pell.internal.cli.bench.CommitCost;
import pell.internal.question.Assignment;
import pell.internal.run.RunWriter;
import pell.internal.scan.piece.Findings;
import pell.internal.scan.piece.Keep;
import pell.internal.scan.piece.Maxima;
import pell.internal.scan.piece.Range;
import pell.internal.scan.piece.Tally;
import pell.internal.scan.plan.Planner;
import pell.internal.spark.cluster.OverlappingJobs;
import pell.internal.spark.cluster.SparkSettings;
import pell.internal.spark.cluster.SparkWorkers;
import pell.internal.spark.question.Questions;
import pell.internal.storage.files.RunFolder;
import pell.internal.storage.journal.Build;
import pell.internal.storage.journal.Json;
import pell.internal.storage.journal.Piece;
import pell.internal.storage.table.PartNames;
import pell.internal.storage.table.Staged;
import pell.internal.storage.table.StoredFile;
import pell.internal.tasks.Workers;
import pell.it.Cluster;

/**
 * The real driver, planning for 10,000 cores, on real Spark and HDFS, with tasks that do no work.
 * The name node, the data node and the tasks share the driver's cores and heap.
 */
public final class CommitBenchmark implements Workers {
  private static final int CORES = 10_000;

  private final SparkWorkers real;
  private final long wanted;
  private long committed;
  private long start;
  private long lapCommits;
  private long lapPieces;
  private long lapCommitNanos;

  private CommitBenchmark(SparkWorkers real, long wanted) {
    this.real = real;
    this.wanted = wanted;
  }

  public static void main(String[] args) throws IOException {
    Path temp = Files.createTempDirectory(Launcher.ROOT.resolve("job/target"), "commits");
    Configuration conf = new Configuration();
    Keep keep = Keep.valueOf(args[0]);
    // A task that makes a file mostly waits for the name node, so many must run at once.
    Map<String, String> master =
        Map.of("spark.master", keep == Keep.ALL ? "local[32]" : "local[2]");
    try (MiniDFSCluster hdfs = Cluster.hdfs(temp, conf);
        JavaSparkContext spark = new SparkSettings(master).startContext("commits")) {
      // The mini cluster turns the name node's own syncs off.
      EditLogFileOutputStream.setShouldSkipFsyncForTesting(false);
      String root = "hdfs://127.0.0.1:" + hdfs.getNameNodePort() + "/";
      new CommitBenchmark(new SparkWorkers(spark), keep == Keep.ALL ? 50_000 : 1_000_000)
          .run(RunFolder.at(root + "run", conf), keep);
      System.out.print(
          CommitCost.measure(
                  RunFolder.at(root + "cost", conf),
                  Runs.forMaxima(CommitCost.RANGE, keep),
                  Questions::read)
              .csv());
    }
    PathUtils.deleteDirectory(temp);
  }

  private void run(RunFolder folder, Keep keep) throws IOException {
    Range range = keep == Keep.ALL ? new Range(1L << 37, 1L << 38) : new Range(1L << 50, 1L << 53);

    try (RunWriter run = Runs.open(folder, Runs.forMaxima(range, keep))) {
      start = System.nanoTime();
      Searches.execute(this, run, Planner::pieceSeconds, new NoWork(keep, share(folder)));
      throw new IllegalStateException("the range has only " + committed + " pieces");
    } catch (CancellationException enough) {
      double rate = committed / ((System.nanoTime() - start) / 1e9);
      double needed = CORES / Planner.MAX_SECONDS;
      say(
          "--keep %s: %,d pieces, %,.0f a second; %,d cores finish %.0f; ratio %.1f",
          keep, committed, rate, CORES, needed, rate / needed);
    }
  }

  /** Returns a piece's summary at once, and for a row of every A an empty file. */
  private record NoWork(Keep keep, SharedFolder folder)
      implements Task<Assignment, PieceTask.Result> {
    @Override
    public PieceTask.Result call(Assignment order) throws IOException {
      Range range = order.range();
      Staged staged = null;
      if (keep == Keep.ALL) {
        StoredFile file = new StoredFile(PartNames.of("solutions", range), 0, 0, 0);
        staged = new Staged(RunFolder.temporaryName(), file);
        folder.open().put(staged.temporaryName(), new byte[0]);
      }
      // One A of its own, so that the driver solves one for each piece, as it may have to.
      long a = range.from() / 4 * 4 + 6;
      Findings findings =
          new Findings(
              new Maxima(List.of(a), List.of()), new Tally(0, range.length(), 0, 0, 0, 0), 0);
      Piece.Work work = new Piece.Work("1", "vector", 8, 0, Planner.MAX_SECONDS, Build.CURRENT);
      return PieceTask.Done.of(
          new Piece(range, Json.tree(findings), staged == null ? null : staged.file(), work),
          staged);
    }
  }

  @Override
  public <O, R> void stream(String name, List<O> orders, Task<O, R> task, Receiver<R> receiver)
      throws IOException {
    if (task instanceof NoWork) {
      new OverlappingJobs<>(real.spark(), name, orders, task)
          .run(this::cores, batch -> time(receiver, batch));
    }
  }

  private <R> void time(Receiver<R> receiver, List<R> batch) throws IOException {
    long before = System.nanoTime();
    receiver.accept(batch);
    lapCommitNanos += System.nanoTime() - before;
    lapCommits += batch.isEmpty() ? 0 : 1;
    lapPieces += batch.size();
    committed += batch.size();
    if (lapPieces >= wanted / 10 || committed >= wanted) {
      System.gc();
      say(
          "  at %,d pieces: %.1f ms a commit of %.0f pieces, %d MB of heap in use",
          committed,
          lapCommitNanos / 1e6 / lapCommits,
          (double) lapPieces / lapCommits,
          ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20);
      lapCommits = 0;
      lapPieces = 0;
      lapCommitNanos = 0;
    }
    if (committed >= wanted) {
      throw new CancellationException();
    }
  }

  @Override
  public int slots() {
    return CORES;
  }

  @Override
  public int cores() {
    return CORES;
  }

  @Override
  public SharedFolder share(RunFolder folder) {
    return real.share(folder);
  }

  private static void say(String pattern, Object... values) {
    System.out.println(String.format(Locale.ROOT, pattern, values));
  }
}
