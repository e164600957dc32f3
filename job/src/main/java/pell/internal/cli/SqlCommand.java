package pell.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import pell.internal.cli.launch.SparkOptions;
import pell.internal.cli.output.ResultFormat;
import pell.internal.cli.output.Summary;
import pell.internal.spark.sql.Query;
import pell.internal.storage.files.RunFolder;
import pell.internal.storage.run.Manifest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "sql",
    description = "Run Spark SQL over a run, with the views solutions, local_maxima and records.",
    footer = {
      "",
      "Example:",
      "  pell sql results/runs/demo 'SELECT a, x_digits FROM records ORDER BY a DESC LIMIT 5'"
    })
final class SqlCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "URI", description = "The run's folder.")
  private String location;

  @Parameters(index = "1", paramLabel = "QUERY", description = "One SQL statement.")
  private String sql;

  @Option(names = "--format", paramLabel = "table|csv|json|bfile", description = "Default: table.")
  private ResultFormat format = ResultFormat.TABLE;

  @Mixin private SparkOptions spark;

  @Override
  public Integer call() throws IOException {
    if (spark.submitsUnseen(location)) {
      return spark.submit(spec, null);
    }
    if (spark.needsRelay(location)) {
      return spark.relay(spec);
    }
    RunFolder folder = spark.settings().folder(location);
    Manifest run = Manifest.require(folder);
    if (spark.needsSubmit()) {
      return spark.submit(spec, null);
    }
    if (!run.complete()) {
      spec.commandLine()
          .getErr()
          .println(
              "Warning: this run is unfinished ("
                  + Summary.done(run)
                  + "), so its tables are partial. To finish it: "
                  + Summary.searchCommand(folder, run.settings()));
    }
    PrintWriter out = spec.commandLine().getOut();
    Query.run(spark.settings(), folder, run.settings(), sql, query -> format.print(query, out));
    return 0;
  }
}
