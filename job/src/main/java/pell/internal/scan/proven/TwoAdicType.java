package pell.internal.scan.proven;

/** How the prime 2 enters the count of forms of discriminant 4m, for squarefree m. */
enum TwoAdicType {
  /** m ≡ 1 mod 8. */
  SPLIT,
  /** m ≡ 5 mod 8. */
  INERT,
  /** m ≡ 2 or 3 mod 4. */
  RAMIFIED;

  static TwoAdicType of(long m) {
    return m % 4 != 1 ? RAMIFIED : m % 8 == 1 ? SPLIT : INERT;
  }

  /** ρ(2^e): the number of b mod 2^e for which (2^e, 2b, (b² − m)/2^e) is a primitive form. */
  int forms(int e) {
    if (e == 0) {
      return 1;
    }
    return switch (this) {
      case SPLIT -> e >= 3 ? 2 : 0;
      case INERT -> e == 2 ? 2 : 0;
      case RAMIFIED -> e == 1 ? 1 : 0;
    };
  }
}
