package pell.internal.spark.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import pell.Runs;
import pell.internal.question.Assignment;
import pell.internal.question.Question;
import pell.internal.run.Inventory;
import pell.internal.run.RunWriter;
import pell.internal.scan.piece.Range;
import pell.internal.scan.plan.Planner;
import pell.internal.storage.files.RunFolder;
import pell.internal.tasks.Progress;
import pell.internal.tasks.Workers;

/** Runs the real driver of a search with its parts swapped. */
public final class Searches {
  private Searches() {}

  static SearchJob.Outcome execute(
      Workers workers,
      RunWriter run,
      SearchJob.Grain grain,
      Workers.Task<Assignment, PieceTask.Result> task)
      throws IOException {
    return new SearchJob(workers, run, new Silent(), Optional.empty()).execute(grain, task);
  }

  /** Searches on the calling thread, in pieces of about so many A, and returns those it scanned. */
  public static List<Range> inThread(RunFolder folder, Question question, int length)
      throws IOException {
    List<Range> scanned = new ArrayList<>();
    Inventory inventory = Runs.inventory(folder, question);
    if (inventory.finished().isPresent()) {
      return scanned;
    }
    try (RunWriter run = RunWriter.open(inventory, note -> {})) {
      PieceTask task = new PieceTask(run.question(), () -> folder);

      execute(
          new InThread(),
          run,
          (model, seconds, cores) ->
              seconds * Math.min(1, (double) length / Math.max(1, missing(run))),
          order -> {
            scanned.add(order.range());
            return task.call(order);
          });
    }
    return scanned;
  }

  /** Searches likewise, with no time allowed for any piece. */
  public static void withoutTime(RunFolder folder, Question question) throws IOException {
    try (RunWriter run = Runs.open(folder, question)) {
      PieceTask task = new PieceTask(question, () -> folder);
      execute(
          new InThread(),
          run,
          Planner::pieceSeconds,
          order -> task.call(new Assignment(order.range(), null, 0)));
    }
  }

  private static long missing(RunWriter run) {
    return run.totals().gaps().stream().mapToLong(Range::length).sum();
  }

  private static final class InThread implements Workers {
    @Override
    public int slots() {
      return 1;
    }

    @Override
    public int cores() {
      return 1;
    }

    @Override
    public SharedFolder share(RunFolder folder) {
      return () -> folder;
    }

    @Override
    public <O, R> void stream(String name, List<O> orders, Task<O, R> task, Receiver<R> receiver)
        throws IOException {
      for (O order : orders) {
        receiver.accept(List.of(twice(task, order)));
      }
    }

    /** Spark too would try a task again. */
    private static <O, R> R twice(Task<O, R> task, O order) throws IOException {
      for (int attempt = 1; ; attempt++) {
        try {
          return task.call(order);
        } catch (Exception e) {
          if (attempt == 2) {
            throw new IOException(e);
          }
        }
      }
    }
  }

  private static final class Silent implements Progress {
    @Override
    public void advanced(double fraction, double secondsLeft) {}

    @Override
    public void note(String text) {}
  }
}
