package pell.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PellCommandTest {
  @ParameterizedTest
  @CsvSource({
    "Java heap space, false, PELL_JAVA_OPTS",
    "Java heap space, true, spark.driver.memory",
    "Lost task 0.3 in stage 1.0 (TID 4) (node executor driver), true, spark.driver.memory",
    "Lost task 0.3 in stage 1.0 (TID 4) (node executor 7), false, spark.executor.memory"
  })
  void theAdviceOnMemoryNamesTheSettingThatApplies(String message, boolean submitted, String key) {
    assertThat(PellCommand.memoryAdvice(new Error(message), submitted)).contains(key);
  }
}
