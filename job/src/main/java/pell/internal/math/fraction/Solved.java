package pell.internal.math.fraction;

/** The least solution, and the steps that a method took to reach it. */
public record Solved(QuadraticInteger solution, long steps) {}
