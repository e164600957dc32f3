package pell.internal.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import pell.Oeis;
import pell.Samples;
import pell.internal.math.arith.Roots;
import pell.internal.math.fraction.StandardSolver;
import pell.internal.math.walk.SizeKernel;
import pell.internal.scan.maxima.LocalMaxima;
import pell.internal.scan.maxima.Observations;
import pell.internal.scan.maxima.RecordHolders;
import pell.internal.scan.piece.Findings;
import pell.internal.scan.piece.Maxima;
import pell.internal.scan.piece.Range;
import pell.internal.scan.piece.Row;

/** The full scan against exact solutions and published lists. */
public class FullScanTest {
  static Maxima scan(Range range) {
    return FullScan.scan(range, SizeKernel.fastest(), row -> {}).maxima();
  }

  /** Cuts a range at random places. */
  public static List<Range> cut(Range range, Random random, int cuts) {
    List<Range> pieces = new ArrayList<>();
    long from = range.from();
    for (long to : random.longs(cuts, range.from(), range.to()).sorted().distinct().toArray()) {
      pieces.add(new Range(from, to));
      from = to + 1;
    }
    pieces.add(new Range(from, range.to()));
    return pieces;
  }

  @Test
  void knownAnswersBelow4Million() {
    Range range = new Range(2, 4_000_000);
    Maxima maxima = scan(range);
    assertThat(maxima.records())
        .hasSize(130)
        .endsWith(3_941_029L)
        .startsWith(Oeis.RECORDS.withoutOne().toArray(Long[]::new));
    assertThat(maxima.localMaxima()).hasSize(1999);
    assertThat(Observations.localExceptions(range, maxima.localMaxima())).containsExactly(27_589L);
    assertThat(Observations.recordExceptions(range, maxima.records())).isEmpty();
  }

  @Test
  void theLargestSolutionUpTo1000IsAt661() { // Project Euler, problem 66
    assertThat(scan(new Range(2, 1000)).records()).endsWith(661L);
  }

  @Test
  void maximaAreThoseOfTheExactSolutions() {
    Random random = new Random(5);
    for (int trial = 0; trial < 300; trial++) {
      long from = 2 + random.nextInt(trial < 200 ? 200 : 30_000);
      Range range = new Range(from, from + 1 + random.nextInt(300));
      assertThat(scan(range)).as("%s", range).isEqualTo(byExactSolutions(range));
    }
  }

  static Maxima merge(Range range, List<Maxima> parts) {
    RecordHolders records = new RecordHolders();
    long firstK = Roots.floorSqrt(range.from());
    LocalMaxima local = new LocalMaxima(firstK, (int) (Roots.floorSqrt(range.to()) - firstK + 1));
    for (Maxima part : parts) {
      records.offer(part.records());
      local.offer(part.localMaxima());
    }
    return new Maxima(records.ascending(), local.ascending());
  }

  private static Maxima byExactSolutions(Range range) {
    Map<Long, BigInteger> xs = new TreeMap<>();
    Map<Long, Long> local = new TreeMap<>();
    List<Long> records = new ArrayList<>();
    for (long a : Samples.nonSquares(range.from(), range.to())) {
      BigInteger x = StandardSolver.solve(BigInteger.valueOf(a)).x();
      if (xs.values().stream().allMatch(earlier -> earlier.compareTo(x) < 0)) {
        records.add(a);
      }
      xs.put(a, x);
      local.merge(
          Roots.floorSqrt(a), a, (old, fresh) -> x.compareTo(xs.get(old)) > 0 ? fresh : old);
    }
    return new Maxima(records, List.copyOf(local.values()));
  }

  @Test
  void resultsDoNotDependOnTheCut() {
    Random random = new Random(6);
    for (int trial = 0; trial < 60; trial++) {
      long from = 2 + random.nextLong(1L << random.nextInt(1, 28));
      Range range = new Range(from, from + 1 + random.nextInt(1 << random.nextInt(1, 15)));
      List<Row> whole = new ArrayList<>();
      Findings expected = FullScan.scan(range, SizeKernel.fastest(), whole::add);

      List<Row> joined = new ArrayList<>();
      List<Maxima> parts = new ArrayList<>();
      for (Range piece : cut(range, random, random.nextInt(30))) {
        SizeKernel kernel = random.nextBoolean() ? SizeKernel.fastest() : SizeKernel.scalar();
        parts.add(FullScan.scan(piece, kernel, joined::add).maxima());
      }
      assertThat(joined).isEqualTo(whole);
      assertThat(merge(range, parts)).isEqualTo(expected.maxima());
      Collections.shuffle(parts, random);
      assertThat(merge(range, parts)).isEqualTo(expected.maxima());
      assertThat(expected.tally().total()).isEqualTo(range.length());
    }
  }

  @Test
  void aCutIntervalRefutesNothing() {
    Range range = new Range(27_580, 27_600);
    assertThat(scan(range).localMaxima()).containsExactly(27_589L);
    assertThat(Observations.localExceptions(range, scan(range).localMaxima())).isEmpty();
  }
}
