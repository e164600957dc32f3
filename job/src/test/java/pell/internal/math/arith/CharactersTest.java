package pell.internal.math.arith;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import org.junit.jupiter.api.Test;
import pell.Samples;

class CharactersTest {
  @Test
  void charactersAgreeWithEulersCriterion() {
    for (long a : Samples.random(3, 60, 2, Roots.MAX_A)) {
      for (int i = 0; i < Characters.COUNT; i++) {
        BigInteger p = BigInteger.valueOf(Characters.prime(i));
        int symbol = BigInteger.valueOf(a).modPow(p.shiftRight(1), p).intValue();
        assertEquals(symbol > 1 ? 1 : 0, Characters.inert(a, i));
        assertEquals(symbol == 0, Characters.divides(i, a));
      }
    }
  }
}
