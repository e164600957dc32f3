package pell.internal.spark.cluster;

/**
 * As Spark stops, it interrupts the threads that are still fetching results which no one wants.
 * They then die of that exception, and the JVM would print its stack trace.
 */
final class StoppingThreads {
  private StoppingThreads() {}

  static void keepQuiet() {
    if (Thread.getDefaultUncaughtExceptionHandler() == null) {
      Thread.setDefaultUncaughtExceptionHandler(StoppingThreads::report);
    }
  }

  /** Reports any other death as the JVM does. */
  @SuppressWarnings("SystemOut")
  private static void report(Thread thread, Throwable cause) {
    if (!(cause instanceof InterruptedException
        && thread.getName().startsWith("task-result-getter"))) {
      System.err.print("Exception in thread \"" + thread.getName() + "\" ");
      cause.printStackTrace(System.err);
    }
  }
}
