package pell.internal.spark.verify;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import pell.internal.question.Check;
import pell.internal.question.Inspection;
import pell.internal.question.Question;
import pell.internal.run.RunSummary;
import pell.internal.run.RunTotals;
import pell.internal.scan.piece.Range;
import pell.internal.scan.plan.Coverage;
import pell.internal.spark.cluster.Driver;
import pell.internal.storage.files.DamagedFileException;
import pell.internal.storage.files.RunFolder;
import pell.internal.storage.journal.Journal;
import pell.internal.storage.journal.Piece;
import pell.internal.storage.table.PartNames;
import pell.internal.storage.table.StoredFile;
import pell.internal.tasks.Workers;

/**
 * Checks a complete run: the bookkeeping on the driver, and the files and rows on executors. The
 * journal streams through, so the run may be of any size.
 */
public final class VerifyJob implements Check.Sink {
  private static final int MAX_FAULTS = 20;

  /** Checks are sent off when they hold this many values. A piece counts for a hundred. */
  private static final int BATCH_WEIGHT = 1 << 21;

  /** Pieces without files are quick to check, so a long run's are grouped into this many tasks. */
  private static final int GROUPS = 4096;

  /** One piece may be answered again in full for each of this many samples. */
  private static final int SAMPLES_PER_WHOLE_PIECE = 1000;

  /**
   * What was found, and how much was checked.
   *
   * @param faults the first few, each a sentence
   * @param redo the ranges of the faulty pieces
   */
  public record Report(
      List<String> faults,
      long faultCount,
      List<Range> redo,
      long pieces,
      long files,
      long recomputed) {}

  private final Driver driver;
  private final RunFolder folder;
  private final RunSummary run;
  private final Question question;
  private final int samples;
  private final long seed;
  private final RunTotals totals;
  private final List<String> faults = new ArrayList<>();
  private final Coverage redo = new Coverage();
  private final List<Check> checks = new ArrayList<>();
  private final List<CheckTask.Sampled> group = new ArrayList<>();
  private final Random random;
  private @Nullable CheckTask task;
  private long piecesLeft;
  private long wholePiecesLeft;
  private long weight;
  private long faultCount;
  private long files;
  private long recomputed;

  private VerifyJob(Driver driver, RunFolder folder, RunSummary run, int samples, long seed) {
    this.driver = driver;
    this.folder = folder;
    this.run = run;
    this.samples = samples;
    this.seed = seed;
    question = run.question();
    totals = new RunTotals(question, folder);
    random = new Random(seed);
    wholePiecesLeft = (samples + SAMPLES_PER_WHOLE_PIECE - 1L) / SAMPLES_PER_WHOLE_PIECE;
  }

  /** Checks the run with about this many sampled rows in each table. */
  public static Report run(Driver driver, RunFolder folder, RunSummary run, int samples, long seed)
      throws IOException {
    VerifyJob job = new VerifyJob(driver, folder, run, samples, seed);
    if (job.checkBooks()) { // the merged tables mean nothing without all the pieces
      job.totals.merge().checkTables(run.files(), samples, job);
      if (!run.hasResults(job.totals.merge().results(run.files()))) {
        job.fault("the results in run.json do not follow from the pieces");
      }
    }
    new Journal(folder).forEach(job::order);
    job.closeGroup();
    job.flush();
    return new Report(
        job.faults,
        job.faultCount,
        job.redo.ranges(),
        job.totals.pieces(),
        job.files,
        job.recomputed);
  }

  @Override
  public void fault(String text) {
    if (!faults.contains(text) && faultCount++ < MAX_FAULTS) {
      faults.add(text);
    }
  }

  /** Checks the journal against the range and the tables' folders. Tells whether it is whole. */
  private boolean checkBooks() throws IOException {
    Range range = run.range();
    Set<String> unclaimed = PartNames.listing(folder, question.storedTables()).keySet();
    run.files().forEach(file -> unclaimed.remove(file.name()));
    files = run.files().size();
    Coverage covered = new Coverage();
    new Journal(folder)
        .forEach(
            piece -> {
              covered.add(piece.range());
              piecesLeft++;
              try {
                totals.add(piece);
              } catch (DamagedFileException e) {
                fault(Objects.toString(e.getMessage()));
                redo.add(piece.range());
              }
              if (piece.range().from() < range.from() || piece.range().to() > range.to()) {
                fault("the piece " + piece.range() + " leaves the range");
                redo.add(piece.range());
              }
              if (piece.file() != null) {
                unclaimed.remove(piece.file().name());
                files++;
              }
            });
    covered.gaps(range).forEach(gap -> fault("no piece covers " + gap));
    boolean whole = faultCount == 0;
    // A file that readers would see and that the run does not list would add rows.
    new TreeSet<>(unclaimed).forEach(name -> PartNames.strayFault(name).ifPresent(this::fault));
    return whole;
  }

  private void order(Piece piece) throws IOException {
    // Selection sampling, so that every piece is as likely to be one of the few.
    boolean whole = random.nextDouble() * piecesLeft-- < wholePiecesLeft;
    wholePiecesLeft -= whole ? 1 : 0;
    double share = (double) samples / Math.max(1, totals.pieces());
    group.add(new CheckTask.Sampled(piece, new Inspection.Sample(share, whole)));
    if (piece.file() != null || group.size() > Math.min(256, totals.pieces() / GROUPS)) {
      closeGroup();
    }
  }

  private void closeGroup() throws IOException {
    if (!group.isEmpty()) {
      List<CheckTask.Sampled> pieces = List.copyOf(group);
      group.clear();
      add(
          new CheckTask.Pieces(question, pieces),
          pieces.stream()
              .mapToLong(one -> 100 + question.findingsBytes(one.piece().range()) / Long.BYTES)
              .sum());
    }
  }

  @Override
  public void add(Check check, long itsWeight) throws IOException {
    checks.add(check);
    weight += itsWeight;
    if (weight >= BATCH_WEIGHT) {
      flush();
    }
  }

  private void flush() throws IOException {
    if (checks.isEmpty()) {
      return;
    }
    Workers workers = driver.workers();
    if (task == null) {
      task = new CheckTask(workers.share(folder), seed);
    }
    Set<String> found = new TreeSet<>();
    for (Inspection.Verdict verdict : workers.collect("Check files and rows", checks, task)) {
      for (StoredFile file : verdict.broken()) {
        if (file.fault(folder).isEmpty()) {
          throw new IOException(
              "an executor does not see "
                  + file.name()
                  + " as the driver does; "
                  + folder.sharingAdvice());
        }
      }
      found.addAll(verdict.faults());
      verdict.redo().forEach(redo::add);
      recomputed += verdict.recomputed();
    }
    found.forEach(this::fault);
    checks.clear();
    weight = 0;
  }
}
