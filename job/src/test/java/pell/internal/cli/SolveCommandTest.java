package pell.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static pell.internal.cli.InProcess.pell;

import java.math.BigInteger;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pell.Outcome;

class SolveCommandTest {
  private static Outcome run(String command) {
    return pell((Object[]) command.split(" "));
  }

  static List<String> values(String name, String json) {
    return Pattern.compile('"' + name + "\":\"(\\d+)")
        .matcher(json)
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          solve 61 --json | {"a":"61","n":"1","solutions":[{"x":"226153980","y":"1766319049"}],"period":11,"form":"I","log10_x":8.354404,"x_digits":9}
          solve 61 --size --json | {"a":"61","n":"1","log10_x":8.354404,"x_digits":9,"negative_pell":true}
          solve 61 --mod 1000 | x mod 1000 = 980
          solve 61 --mod 1000 --json | "solutions":[{"x":"980","y":"49"}],"modulus":"1000"}
          solve 10^18-11 --mod 10^18 | y mod 1000000000000000000 = 180757470217399049
          solve 3 --rhs -1 --json | {"a":"3","n":"-1","solutions":[]}
          solve 60 --rhs 4 --next 1 --json | "solutions":[{"x":"1","y":"8"},{"x":"8","y":"62"}]
          solve 60 --rhs 4 --next 1 --json | "next":[{"x":"63","y":"488"}]
          solve 61 --method differences --steps --json | "steps":64
          solve 10^100+1 --json | "period":1,"form":"I"
          solve 10^18-1 --size | x_digits = 1
          solve 10^18-17 --rhs -1 | No solution exists
          solve 9 --rhs 180 | x = 4, y = 18
          solve 1 --rhs -9 --json | "solutions":[{"x":"3","y":"0"},{"x":"5","y":"4"}]
          solve 9 --rhs 4 | No solution exists with x > 0
          solve 4 --rhs -3 --method differences | x = 1, y = 1
          solve 10^18+3 --rhs -1 | No solution exists
          solve 10^17+3 --rhs 7 | No solution exists
          solve 3*10^40+3 --rhs 29 --max-digits 9 | No solution exists
          solve 10^17+15 --rhs -3 --method differences | No solution exists
          family --of 12..13 --json | "a":"13","x":"180"
          search --to 1e4..2e4 --estimate --json | "pieces"
          solve 61 --steps | Rule I fires after 6 steps
          solve 61 --steps | l = 58, m = 21, a = 6, b = 5
          solve 19 --steps | Rule V+
          solve 61 --method standard --steps | after 22 steps
          solve 61 --method differences --steps | after 64 steps
          solve 61 --method differences --steps | after 10 steps. Unwinding gives Y = 58 and X = 21
          solve 103 --method inverse --steps | type III appears after 5 steps
          solve 1729 --rhs -3 --method differences --steps | 6916 = 71^2 + 3*25^2, l = 37, m = 6
          solve 1729 --rhs -3 --method differences | x = 2954, y = 122831
          family --of 13 --shifts -2..2 | A = 13 + 36*i + 25*i^2
          family --of 13 --shifts -1..-1 --json | {"members":[{"i":-1,"a":"2","x":"70","y":"99","least":false}]
          family --form I --l 2 --m 1 --a 1 --b 1 --shifts 1..1 --json | {"i":1,"a":"41","x":"320","y":"2049","least":true}
          family --form minus3 --l 37 --m 6 --g 2 --d 1 --shifts -1..-1 | 122831
          family --form IV --l 3 --m 2 | x = 12
          """)
  void prints(String command, String expected) {
    assertThat(run(command).ok()).contains(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          solve | give an A
          solve 10^18-11 | use --size
          solve 991 --max-digits 28 | has 29 digits
          solve 10^40+121 --max-digits 1e5 | gave up
          solve 10^18+3 --size | up to 10^18
          solve 10^14+1 --method differences --max-digits 100 | steps
          solve 61 --next 1e5 | digits of x in all
          solve 10^18+3 --mod 7 | 10^18
          solve 61 --mod 0 | 10^18
          solve 61 --mod 10^18+1 | 10^18
          solve 61 --mod 7 --rhs 4 | --mod takes none of
          solve 9 | no solution with x > 0
          solve 0 --rhs 4 | must be positive
          solve 9..2 | empty range
          solve 61 --column a | --input
          solve 2 --rhs 0 | must not be 0
          solve 2 --rhs 10^24+1 | factoring
          solve 10^18-11 --rhs 4 | gave up without deciding
          solve 2 --rhs 7 --method inverse | for N = 1
          solve --input nowhere.txt | no such file
          family --of 16 | perfect square
          family --of 13 --shifts 3..1 | is empty
          family --of 13 --l 2 | either
          family --form I --l 4 --m 2 | coprime
          family --form II --l 5 --m 1 --g 1 --d 1 | must be 1 or -1
          """)
  void refuses(String command, String cause) {
    run(command).refused(cause);
  }

  @Test
  void printsMillionsOfDigitsWithProgress() {
    Outcome outcome = run("solve 993965199109 --json");
    String x = values("x", outcome.ok()).get(0);
    String y = values("y", outcome.ok()).get(0);
    assertThat(x.length()).isEqualTo(3_588_484);
    assertThat(outcome.err()).contains("3,588,484 digits", "checking by substitution");
    BigInteger p = BigInteger.valueOf(1_000_000_007);
    assertThat(
            residue(y)
                .pow(2)
                .subtract(residue(x).pow(2).multiply(BigInteger.valueOf(993_965_199_109L)))
                .mod(p))
        .isOne();
  }

  private static BigInteger residue(String digits) {
    return BigInteger.valueOf(
        digits.chars().asLongStream().reduce(0, (r, c) -> (10 * r + c - '0') % 1_000_000_007));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2..10 | 2 3 5 6 7 8 10
          1..4 --rhs -3 | 1 2 3 4
          10**3+39 4*61 | 1039 244
          10^3 + 39 7 | 1039 7
          61, 109, 181 | 61 109 181
          [61, 109, 181] | 61 109 181
          [61,109,181] 1,000 | 61 109 181 1000
          2,3,5 A=61 | 2 3 5 61
          """)
  void readsTypedLists(String words, String expected) {
    assertThat(values("a", run("solve --json " + words).ok())).containsExactly(expected.split(" "));
  }

  @Test
  void saysThatCommasAreThousands() {
    Outcome outcome = run("solve 61,109,181,277 --size --json");
    assertThat(values("a", outcome.ok())).containsExactly("61109181277");
    assertThat(outcome.err()).hasLineCount(1).contains("thousands");
  }

  @Test
  void aRefusalAdvisesOnlyWhatCanHelp() {
    assertThat(run("solve 10^18-11 --rhs 4").err()).endsWith("; raise --max-digits\n");
    assertThat(run("solve 10^40+121 --rhs 4 --max-digits 1e3").err())
        .containsOnlyOnce("gave up")
        .doesNotContain("--size");
    assertThat(run("solve 999999999999999829 --next 1e5 --max-digits 1e9").err())
        .contains("past the limit")
        .doesNotContain("--max-digits");
  }
}
