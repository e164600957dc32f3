package pell.internal.scan.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;
import pell.internal.scan.piece.Range;

class CoverageTest {
  private static Range range(Random random, int longest) {
    int from = 2 + random.nextInt(60);
    return new Range(from, from + random.nextInt(longest));
  }

  @Test
  void agreesWithASetOfBits() {
    Random random = new Random(3);
    for (int trial = 0; trial < 2000; trial++) {
      Coverage coverage = new Coverage();
      BitSet bits = new BitSet();
      for (int i = random.nextInt(12); i > 0; i--) {
        Range range = range(random, 8);
        coverage.add(range);
        bits.set((int) range.from(), (int) range.to() + 1);
      }
      Range asked = range(random, 30);
      BitSet missing = new BitSet();
      missing.set((int) asked.from(), (int) asked.to() + 1);
      assertThat(coverage.meets(asked)).isEqualTo(missing.intersects(bits));
      missing.andNot(bits);
      BitSet gaps = new BitSet();
      coverage.gaps(asked).forEach(gap -> gaps.set((int) gap.from(), (int) gap.to() + 1));
      assertThat(gaps).isEqualTo(missing);
      assertThat(coverage.unbrokenTo(asked.from()))
          .isEqualTo(bits.nextClearBit((int) asked.from()) - 1);
      assertThat(coverage.reach()).isEqualTo(Math.max(0, bits.length() - 1));
    }
  }
}
