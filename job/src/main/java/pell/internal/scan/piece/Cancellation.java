package pell.internal.scan.piece;

import java.util.concurrent.CancellationException;

/** Lets a long scan stop when its thread is interrupted, as when Spark kills a task. */
public final class Cancellation {
  private Cancellation() {}

  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the scan was interrupted");
    }
  }
}
