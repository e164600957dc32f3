package pell.internal.tasks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class TimeLeftTest {
  @Test
  void aSlowStartDoesNotStretchTheRest() {
    TimeLeft left = new TimeLeft();
    assertThat(left.at(15, 0)).isZero();
    assertThat(left.at(22, 0.02)).isZero();
    for (int second = 23; second <= 71; second++) {
      double done = 0.02 * (second - 21);
      assertThat(left.at(second, done)).isCloseTo(71 - second, within(1e-6));
      assertThat(left.at(second + 0.5, done)).isCloseTo(Math.max(0, 70.5 - second), within(1e-6));
    }
  }

  @Test
  void itFollowsAChangeOfPace() {
    TimeLeft left = new TimeLeft();
    double projected = 0;
    for (int second = 1; second <= 100; second++) {
      projected = left.at(second, second <= 40 ? 0.001 * second : 0.04 + 0.008 * (second - 40));
    }
    assertThat(projected).isCloseTo(60, within(1e-6));
  }
}
