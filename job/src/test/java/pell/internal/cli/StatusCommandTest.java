package pell.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static pell.internal.cli.InProcess.pell;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pell.Outcome;
import pell.Runs;
import pell.internal.question.Question;
import pell.internal.question.maxima.MaximaQuestion;
import pell.internal.run.RepairList;
import pell.internal.run.RunWriter;
import pell.internal.scan.piece.Keep;
import pell.internal.scan.piece.MaximaSettings;
import pell.internal.scan.piece.Proof;
import pell.internal.scan.piece.Range;
import pell.internal.scan.plan.CostModel;
import pell.internal.spark.search.Searches;

class StatusCommandTest {
  private static final Question QUESTION =
      new MaximaQuestion(new MaximaSettings(new Range(2, 4000), Keep.ALL, true, Proof.EXHAUSTIVE));

  @TempDir Path out;

  private JsonNode status() throws IOException {
    return new ObjectMapper().readTree(pell("status", out, "--json").ok());
  }

  @Test
  void followsARunThroughItsStates() throws IOException {
    pell("status", out).refused("holds no run");
    try (RunWriter live = Runs.open(Runs.folder(out), QUESTION)) {
      assertThat(status().toString())
          .contains("\"live\":true", "\"fraction_done\":0.0", "\"records_final_to\":null");
      live.commit(List.of(), List.of()); // it still holds its lock
    }
    Searches.inThread(Runs.folder(out), QUESTION, 1000);
    assertThat(status().toString())
        .contains("\"complete\":true", "\"live\":false", "\"fraction_done\":1.0")
        .contains("\"seconds_left\":0.0", "\"records_final_to\":4000", "\"top_record\":3469");

    // Records beyond a gap are not final, however large.
    Range second = Runs.pieces(out).get(1).range();
    RepairList.add(Runs.folder(out), List.of(second));
    Outcome faulty = pell("status", out, "--json");
    faulty.failed("\"needs_repair\":true", "verify has found faults");
    assertThat(new ObjectMapper().readTree(faulty.out()).get("records_final_to").asLong())
        .isEqualTo(second.from() - 1);
    Runs.open(Runs.folder(out), QUESTION).close();
    JsonNode broken = status();
    CostModel model = QUESTION.costModel();
    assertThat(broken.get("complete").asBoolean()).isFalse();
    assertThat(broken.get("top_record").asLong()).isEqualTo(1021);
    assertThat(broken.get("core_seconds_left").asDouble()).isPositive();
    assertThat(1 - broken.get("fraction_done").asDouble())
        .isCloseTo(model.seconds(second) / model.seconds(QUESTION.range()), within(0.001));
    assertThat(pell("status", out).ok()).contains("no search is running", "A = 1021", "To go on");

    Files.delete(out.resolve("run.json"));
    assertThat(status()).isEqualTo(broken);
    Files.delete(out.resolve("_pell/summary.json"));
    assertThat(status().get("to").isNull()).isTrue();
    assertThat(out.resolve("run.json")).doesNotExist();
  }

  @Test
  void saysWhenHadoopWouldReadAPathOtherwise() {
    pell("status", out, "--conf", "spark.hadoop.fs.defaultFS=hdfs://127.0.0.1:1")
        .refused("holds no run", "fs.defaultFS is hdfs://127.0.0.1:1");
  }
}
