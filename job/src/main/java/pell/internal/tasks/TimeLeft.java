package pell.internal.tasks;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Projects the end of some work from how fast its finished share has grown. It goes by the later
 * half of the time, since the first parts also wait for Spark and for the compiler.
 */
public final class TimeLeft {
  private record Mark(double seconds, double done) {}

  /** The moments at which the share grew, from the last one before half time. */
  private final Deque<Mark> marks = new ArrayDeque<>();

  /** Returns the seconds left, or 0 until the share has grown twice. */
  public double at(double seconds, double done) {
    if (done > (marks.isEmpty() ? 0 : marks.getLast().done)) {
      marks.add(new Mark(seconds, done));
      Mark oldest = marks.removeFirst();
      while (marks.size() > 1 && marks.getFirst().seconds < seconds / 2) {
        oldest = marks.removeFirst();
      }
      marks.addFirst(oldest);
    }
    if (marks.size() < 2) {
      return 0;
    }
    Mark first = marks.getFirst();
    Mark last = marks.getLast();
    double end =
        last.seconds + (1 - last.done) * (last.seconds - first.seconds) / (last.done - first.done);
    return Math.max(0, end - seconds);
  }
}
