package pell.internal.math.infrastructure;

/** The reduced principal ideal [Q, P + √A] = (θ) of Z[√A], with √A − Q &lt; P &lt; √A. */
public record Ideal(int q, int p, Generator theta) {}
