package pell.internal.cli.launch;

import java.io.IOException;
import java.io.InterruptedIOException;

/** Runs a child process that does not outlive this one. */
public final class Subprocess {
  private Subprocess() {}

  /** Returns the exit status. */
  public static int run(ProcessBuilder builder) throws IOException {
    Process child = builder.start();
    Thread reaper = new Thread(child::destroy);
    Runtime.getRuntime().addShutdownHook(reaper);
    try {
      return child.waitFor();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for " + builder.command().get(0));
    }
  }
}
