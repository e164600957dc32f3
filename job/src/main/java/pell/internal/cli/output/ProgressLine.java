package pell.internal.cli.output;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Timer;
import java.util.TimerTask;
import pell.internal.tasks.Progress;

/** Shows progress on standard error: one live line on a terminal, else a line now and then. */
public final class ProgressLine implements Progress, AutoCloseable {
  private static final long LOG_PAUSE_NANOS = 10_000_000_000L;
  private static final String ERASE = "\r\033[K";

  private final PrintWriter err;
  private final Runnable flushResults;
  private final boolean terminal = Boolean.getBoolean("pell.terminal");
  private final Timer timer = new Timer("pell-progress", /* isDaemon= */ true);
  private final long start = System.nanoTime();
  private long lastLogged = start - LOG_PAUSE_NANOS;
  private long lastAdvance = start;
  private String label = "";
  private double fraction;
  private double secondsLeft;
  private boolean paused;
  private boolean drawn;

  public ProgressLine(PrintWriter err) {
    this(err, () -> {});
  }

  /** Shows nothing before the first advance, and keeps out of the way of results. */
  public static ProgressLine beside(PrintWriter out, PrintWriter err) {
    ProgressLine line = new ProgressLine(err, out::flush);
    line.pause();
    return line;
  }

  private ProgressLine(PrintWriter err, Runnable flushResults) {
    this.err = err;
    this.flushResults = flushResults;
    if (terminal) {
      timer.schedule(
          new TimerTask() {
            @Override
            public void run() {
              redraw();
            }
          },
          500,
          500);
    }
  }

  @Override
  public void advanced(double done, double left) {
    show("", done, left);
  }

  @Override
  public void prepared(String pass, double done, double left) {
    show(pass + ": ", done, left);
  }

  private synchronized void show(String name, double done, double left) {
    label = name;
    flushResults.run();
    paused = false;
    fraction = done;
    secondsLeft = left;
    lastAdvance = System.nanoTime();
    // A log gets a line every ten seconds at first, and then about a hundred for each e-fold of
    // time.
    if (!terminal
        && lastAdvance - lastLogged >= Math.max(LOG_PAUSE_NANOS, (lastAdvance - start) / 100)) {
      lastLogged = lastAdvance;
      err.println(status());
    }
  }

  @Override
  public synchronized void note(String text) {
    err.println(terminal ? ERASE + text : text);
  }

  private synchronized void redraw() {
    if (!paused) {
      drawn = true;
      err.print(ERASE + status());
      err.flush();
    }
  }

  private String status() {
    long now = System.nanoTime();
    // Enough decimals for the figure to move every few seconds.
    double whole = secondsLeft / Math.max(1e-9, 1 - fraction);
    int decimals = fraction >= 1 ? 0 : (int) Math.min(4, Math.log10(Math.max(1, whole / 20)));
    BigDecimal percent = BigDecimal.valueOf(100 * fraction).setScale(decimals, RoundingMode.DOWN);
    String text =
        Units.format("%s%3s%% after %s", label, percent, Units.duration((now - start) / 1e9));
    double left = secondsLeft - (now - lastAdvance) / 1e9;
    return fraction > 0 && fraction < 1 && left > 0.05
        ? text + ", about " + Units.duration(left) + " left"
        : text;
  }

  @Override
  public synchronized void pause() {
    paused = true;
    if (drawn) {
      drawn = false;
      err.print(ERASE);
      err.flush();
    }
  }

  @Override
  public void close() {
    timer.cancel();
    pause();
  }
}
