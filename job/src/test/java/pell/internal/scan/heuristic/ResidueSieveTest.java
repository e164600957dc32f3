package pell.internal.scan.heuristic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pell.internal.math.arith.Primes;
import pell.internal.math.euler.EulerProduct;

class ResidueSieveTest {
  @ParameterizedTest
  @CsvSource({"100001, 20000, 1.2", "1000000001, 300000, 2.5", "999999999990000001, 9999999, 3.1"})
  void catchesWhatTheEulerProductWould(long from, long length, double threshold) {
    long to = from + length;
    List<Long> expected =
        LongStream.iterate(from, a -> a <= to, a -> a + 4)
            .filter(a -> Primes.isPrime(a) && EulerProduct.guess(a) > threshold)
            .boxed()
            .toList();
    ResidueSieve.Catch found = ResidueSieve.sieve(from, to, threshold, 1e-8);
    assertThat(found.candidates())
        .containsAll(expected)
        .doesNotHaveDuplicates()
        .allMatch(a -> from <= a && a <= to && EulerProduct.guess(a) > 0.95 * threshold);
    assertThat(found.missed()).isStrictlyBetween(0.0, 1e-3);
    assertThat(length / ResidueSieve.spacing(to, threshold))
        .as("the model's count")
        .isBetween(0.7 * expected.size(), 1.4 * expected.size());
  }
}
