package pell.internal.math.arith;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumeralsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1e9 | 1000000000
          2.5e6 | 2500000
          1.234e3 | 1234
          1E+3 | 1000
          10^12 | 1000000000000
          2^32 | 4294967296
          2^53+1 | 9007199254740993
          1e18-1 | 999999999999999999
          9007199254740993 | 9007199254740993
          1_000_000 | 1000000
          1,000,000 | 1000000
          -3 | -3
          −3 | -3
          61.0 | 61
          10**12+39 | 1000000000039
          10^12 + 39 | 1000000000039
          10 ** 3 - 2 * 5^2 | 950
          4*61 | 244
          1^99999999999 | 1
          """)
  void readsExactly(String text, String value) {
    assertThat(Numerals.parse(text)).hasToString(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2.5 | fraction
          1e-3 | fraction
          1e-999999999 | fraction
          7/2 | fraction
          1.000 | ambiguous
          1.000.000 | ambiguous
          1,5 | not an integer
          10,00,000 | not an integer
          abc | not an integer
          '' | not an integer
          5- | not an integer
          61 109 | not an integer
          1e + 3 | not an integer
          4**  | not an integer
          2***3 | not an integer
          4/2 | division is not read
          2..100 | is a range
          10^60000*10^60000 | too large
          9^9^9 | tower
          9^999999999 | too large
          1e999999999 | too large
          1e99999999999 | out of range
          """)
  void namesWhatIsWrong(String text, String cause) {
    assertThatThrownBy(() -> Numerals.parse(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }
}
