package pell.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import pell.internal.cli.launch.SparkOptions;
import pell.internal.cli.output.StatusReport;
import pell.internal.run.Status;
import pell.internal.spark.question.Questions;
import pell.internal.storage.files.RunFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "status",
    description = "Say how far a run has got. It starts no Spark, and does not disturb a search.",
    footer = {"", "Example:", "  pell status results/runs/demo"})
final class StatusCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "URI", description = "The run's folder.")
  private String location;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Mixin private SparkOptions spark;

  @Override
  public Integer call() throws IOException {
    if (spark.needsRelay(location)) {
      return spark.relay(spec);
    }
    RunFolder folder = spark.settings().folder(location);
    Status status = Status.of(folder, Questions::read);
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(StatusReport.json(status));
    } else {
      StatusReport.print(out, folder, status);
    }
    if (status.damage() != null) {
      throw DamagedRunException.forASearch(folder, status.run(), status.damage());
    }
    return 0;
  }
}
