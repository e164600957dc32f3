package pell.internal.spark.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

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

  @Test
  void aResumedRunStartsWhereItStood() {
    Pace pace = new Pace(1000, 400, 2);
    pace.advance(0, 4, 10, 0, 0);
    assertThat(pace.fraction()).isCloseTo(0.6, within(1e-9));
    assertThat(pace.secondsLeft()).isCloseTo(200, within(1e-9));
  }
}
