package pell.internal.question.maxima;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import pell.internal.scan.heuristic.HeuristicScan;
import pell.internal.scan.maxima.RecordHolders;
import pell.internal.scan.piece.Range;
import pell.internal.scan.plan.MaximaCostModel;
import pell.internal.tasks.Progress;
import pell.internal.tasks.TimeLeft;
import pell.internal.tasks.Workers;

/**
 * The quick pass before a search of records. What it finds are real solutions, so each is a sound
 * threshold for all larger A, and the pieces need not wait for one another.
 */
record ThresholdTask() implements Workers.Task<Range, ThresholdTask.Found> {
  /** A pass that is over sooner shows no progress. */
  private static final double QUIET_SECONDS = 2;

  private static final int LEAST_WAVES = 3;

  /**
   * A longer pass is cut into tasks of about this many modelled seconds, so that progress moves.
   */
  private static final double TASK_SECONDS = 2;

  /** The rising solutions of a span. */
  record Found(Range span, List<Long> as) implements Serializable {}

  /** Adds what a look at the pieces finds to the thresholds. */
  static void find(Workers workers, List<Range> pieces, RecordHolders thresholds, Progress progress)
      throws IOException {
    // Neighbours are joined, since each task spends some time on a low threshold at its start.
    int useful = pieces.size() - 1; // nothing comes after the last piece
    double modelled =
        pieces.stream().limit(useful).mapToDouble(MaximaCostModel::quickPassSeconds).sum();
    int group = 1 + useful / (int) Math.max(LEAST_WAVES * workers.cores(), modelled / TASK_SECONDS);
    List<Range> spans = new ArrayList<>();
    for (int i = 0; i < useful; i++) {
      int last = spans.size() - 1;
      if (i % group != 0 && spans.get(last).to() + 1 == pieces.get(i).from()) {
        spans.set(last, new Range(spans.get(last).from(), pieces.get(i).to()));
      } else {
        spans.add(pieces.get(i));
      }
    }
    long start = System.nanoTime();
    TimeLeft timeLeft = new TimeLeft();
    DoubleSummaryStatistics finished = new DoubleSummaryStatistics();
    workers.stream(
        "Find thresholds",
        spans,
        new ThresholdTask(),
        results -> {
          for (Found found : results) {
            thresholds.offer(found.as);
            finished.accept(MaximaCostModel.quickPassSeconds(found.span));
          }
          double seconds = (System.nanoTime() - start) / 1e9;
          double done = Math.min(1, finished.getSum() / modelled);
          double left = timeLeft.at(seconds, done);
          if (seconds > QUIET_SECONDS) {
            progress.prepared("Finding thresholds", done, left);
          }
        });
  }

  @Override
  public Found call(Range span) {
    return new Found(span, HeuristicScan.thresholds(span));
  }
}
