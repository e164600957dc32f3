package pell.internal.cli;

import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pell.internal.cli.launch.SparkOptions;
import pell.internal.run.Damage;
import pell.internal.run.RunMetadata;
import pell.internal.run.RunSummary;
import pell.internal.spark.question.Questions;
import pell.internal.storage.files.RunFolder;

/** A run in which no damage has been found, for the commands that read its tables. */
record SoundRun(RunFolder folder, RunSummary summary) {
  private static final Pattern PART = Pattern.compile("\\w+/part-\\d{19}-\\d{19}\\.parquet");

  /** Throws DamagedRunException unless the run's tables are as it wrote them. */
  static SoundRun open(RunFolder folder) throws IOException {
    RunSummary run = RunMetadata.require(folder, Questions::read).summary();
    Optional<Damage> damage = Damage.find(folder, run, run.question().tables(), Questions::read);
    if (damage.isPresent()) {
      throw DamagedRunException.forASearch(folder, run, damage.get().toString());
    }
    return new SoundRun(folder, run);
  }

  /**
   * Does work that reads the tables. If Spark fails and names one of their files, that file is read
   * through, since Spark's error does not tell damage from a passing fault.
   */
  int read(SparkOptions.Work work) throws IOException {
    try {
      return work.run();
    } catch (Exception failure) { // Scala throws checked ones too
      for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
        Matcher part = PART.matcher(Objects.toString(cause.getMessage(), ""));
        if (part.find()) {
          Optional<String> fault = Damage.ofFile(folder, summary, part.group());
          if (fault.isPresent()) {
            throw DamagedRunException.forVerifying(folder, summary, fault.get());
          }
          break;
        }
      }
      throw failure;
    }
  }
}
