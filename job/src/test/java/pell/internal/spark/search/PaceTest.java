package pell.internal.spark.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaceTest {
  @Test
  void movesBeforeTheFirstPieceAndLearnsFromIt() {
    Pace pace = new Pace(300, 300, 1);
    pace.advance(15, 1, 30, 0, 0);
    assertThat(pace.fraction()).isCloseTo(0.05, within(1e-9));
    assertThat(pace.secondsLeft()).isCloseTo(285, within(1e-9));
    pace.advance(44, 1, 30, 0, 0);
    assertThat(pace.fraction()).as("a late piece is not yet done").isLessThan(0.1);
    pace.advance(1, 1, 30, 30, 60);
    assertThat(pace.fraction()).isCloseTo(0.1, within(1e-9));
    assertThat(pace.secondsLeft()).isCloseTo(540, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"1, 2, 1", "1, 1, 3", "256, 2, 1"})
  void followsAChangeOfPaceHoweverLongTheRunHasBeen(int slots, double before, double after) {
    double wave = 30.0 * slots;
    Pace pace = new Pace(2000 * wave, 2000 * wave, 1);
    for (int i = 0; i < 1000; i++) {
      double ratio = i < 976 ? before : after;
      pace.advance(30 * ratio, slots, 30, wave, wave * ratio);
    }
    assertThat(pace.secondsLeft()).isCloseTo(1000 * 30 * after, withinPercentage(2));
  }

  @Test
  void oneSlowPieceAmongManyMovesThePaceLittle() {
    Pace pace = new Pace(1e6, 1e6, 1);
    for (int i = 0; i < 200; i++) {
      pace.advance(4, 8, 30, 30, i < 199 ? 30 : 90);
    }
    assertThat(pace.ratio()).isStrictlyBetween(1.0, 1.05);
  }

  @Test
  void aResumedRunStartsWhereItStood() {
    Pace pace = new Pace(1000, 400, 2);
    pace.advance(0, 4, 10, 0, 0);
    assertThat(pace.fraction()).isCloseTo(0.6, within(1e-9));
    assertThat(pace.secondsLeft()).isCloseTo(200, within(1e-9));
  }
}
