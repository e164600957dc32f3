package pell.internal.cli.output;

import java.io.PrintWriter;
import java.util.Objects;
import pell.internal.math.arith.Numerals;
import pell.internal.question.Question;
import pell.internal.question.Shell;
import pell.internal.run.RunSummary;
import pell.internal.spark.search.SearchJob;
import pell.internal.storage.files.RunFolder;

/** The few lines that end a search, and what other commands share of them. */
public final class Summary {
  private Summary() {}

  public static void print(PrintWriter out, RunFolder folder, RunSummary run, String rate) {
    heading(out, folder, run);
    run.question().describeResults(run.json()).forEach((label, text) -> line(out, label, text));
    line(out, "rate", rate);
    out.println("Try next:");
    out.println(
        "  "
            + launcher()
            + " sql "
            + Shell.word(folder.toString())
            + " "
            + Shell.word(run.question().firstQuery()));
  }

  public static void heading(PrintWriter out, RunFolder folder, RunSummary run) {
    out.println("y^2 - A*x^2 = 1 for A from " + run.range() + ", in " + folder);
  }

  /** The command that resumes or repairs a run. */
  public static String searchCommand(RunFolder folder, Question question) {
    return Units.format(
        "%s search --from %d --to %d %s --out %s",
        launcher(),
        question.range().from(),
        question.range().to(),
        Shell.options(question.options()),
        Shell.word(folder.toString()));
  }

  public static String verifyCommand(RunFolder folder) {
    return launcher() + " verify " + Shell.word(folder.toString());
  }

  private static String launcher() {
    return Shell.word(System.getProperty("pell.launcher", "pell"));
  }

  public static String rate(SearchJob.Outcome outcome) {
    if (outcome.scanned() == 0) {
      return "none needed: only the tables were left";
    }
    double seconds = outcome.timings().workSeconds();
    return Units.format(
        "%,.0f A a second (%s, and %s to start; %s kernel, %s)",
        outcome.scanned() / seconds,
        Units.duration(seconds),
        Units.duration(outcome.timings().startupSeconds()),
        Objects.toString(outcome.run().kernel()),
        Numerals.counted(outcome.run().lanes(), "lane"));
  }

  /** The text may be a user's, so it is kept to one line and cannot steer a terminal. */
  public static void line(PrintWriter out, String label, String text) {
    out.println(
        Units.format("  %-13s %s", label, text.replaceAll("\\s*\\p{Cc}[\\s\\p{Cc}]*", " ")));
  }
}
