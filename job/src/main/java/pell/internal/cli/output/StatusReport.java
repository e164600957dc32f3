package pell.internal.cli.output;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import pell.internal.math.arith.Numerals;
import pell.internal.run.RunSummary;
import pell.internal.run.Status;
import pell.internal.storage.files.RunFolder;
import pell.internal.storage.journal.Json;

/** The {@link Status} of a run, for people and for programs. */
public final class StatusReport {
  private StatusReport() {}

  /** On the cores of the last launch. */
  private static @Nullable Double secondsLeft(RunSummary.Standing standing) {
    Double left = standing.coreSecondsLeft();
    return left == null || (standing.cores() == 0 && left > 0)
        ? null
        : Math.rint(1000 * left / Math.max(1, standing.cores())) / 1000;
  }

  public static String json(Status status) {
    RunSummary run = status.run();
    RunSummary.Standing standing = run.standing();
    ObjectNode json = Json.MAPPER.createObjectNode();
    json.put("from", run.range().from())
        .put("to", status.boundKnown() ? (Long) run.range().to() : null);
    json.setAll(run.question().settings());
    json.put("complete", run.complete())
        .put("needs_repair", status.damage() != null)
        .put("live", status.live())
        .put("fraction_done", standing.fractionDone())
        .put("seconds_left", secondsLeft(standing))
        .put("core_seconds_left", standing.coreSecondsLeft())
        .put("whole_to", standing.wholeTo());
    return json.setAll(run.question().progress(run.json())).toString();
  }

  public static void print(PrintWriter out, RunFolder folder, Status status) {
    RunSummary run = status.run();
    RunSummary.Standing standing = run.standing();
    Summary.heading(out, folder, run);
    Summary.line(out, "state", state(status));
    if (!run.complete()) {
      Summary.line(
          out,
          "done",
          Units.format(
              "%.1f%% of the modelled cost", Math.floor(1000 * standing.fractionDone()) / 10));
      Double core = standing.coreSecondsLeft();
      Double clock = secondsLeft(standing);
      String left =
          core == null ? "not yet measured" : "about " + Units.duration(core) + " of core time";
      if (clock != null) {
        left +=
            ", or " + Units.duration(clock) + " on " + Numerals.counted(standing.cores(), "core");
      }
      Summary.line(out, "left", left);
      Long wholeTo = standing.wholeTo();
      Summary.line(out, "whole up to", wholeTo == null ? "no A yet" : Numerals.grouped(wholeTo));
    }
    run.question()
        .describeProgress(run.json())
        .forEach((label, text) -> Summary.line(out, label, text));
    if (!run.complete() && !status.live() && status.damage() == null) {
      out.println("To go on: " + Summary.searchCommand(folder, run.question()));
    }
  }

  private static String state(Status status) {
    if (status.run().complete()) {
      return "complete";
    }
    return (status.damage() != null ? "damaged" : "unfinished")
        + (status.live() ? "; a search is running" : "; no search is running")
        + (status.boundKnown() ? "" : "; its --to is lost, so the range is what it has reached");
  }
}
