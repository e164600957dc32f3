package pell.internal.math.fraction;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The denominators (B_n, B_{n−1}) that follow from the partial quotients d₁ … d_n.
 *
 * <p>They are the top row of the product of the matrices ((d, 1), (1, 0)). Quotients are gathered
 * in a {@link WordMatrix}, those in a {@link Leaf}, and those leaves are multiplied in a balanced
 * tree, so that large factors meet only factors of their own length.
 */
public final class Continuants {
  /** u = B_n and v = B_{n−1}. */
  public record Pair(BigInteger u, BigInteger v) {}

  private final List<Matrix> leaves = new ArrayList<>();

  private @Nullable Leaf open;

  /** The latest quotients. Whoever appends here must {@link #carry} when there is no room. */
  final WordMatrix word = new WordMatrix();

  void append(int quotient) {
    if (!word.hasRoomFor(quotient)) {
      carry();
    }
    word.append(quotient);
  }

  /** Moves the word into the open leaf. */
  void carry() {
    if (open == null) {
      open = new Leaf(leaves.isEmpty());
    }
    open.append(word);
    word.clear();
    if (open.isFull()) {
      closeLeaf();
    }
  }

  public void append(BigInteger quotient) {
    if (quotient.bitLength() < Integer.SIZE) {
      append(quotient.intValue());
    } else {
      closeLeaf();
      leaves.add(new Matrix(quotient, ONE, ONE, ZERO));
    }
  }

  /** Returns a lower bound on log₂ u that is short by about a bit in a thousand. */
  public double bits() {
    closeLeaf();
    return leaves.stream().mapToDouble(leaf -> leaf.a().bitLength() - 1).sum();
  }

  public Pair multiply() {
    closeLeaf();
    return topRow(leaves.size());
  }

  /** The top row of the product of the first n leaves, at half the cost of the whole matrix. */
  private Pair topRow(int n) {
    if (n <= 1) {
      return n == 0 ? new Pair(ONE, ZERO) : new Pair(leaves.get(0).a(), leaves.get(0).b());
    }
    Pair left = topRow(n / 2);
    Matrix right = product(n / 2, n);
    return new Pair(
        Matrix.dot(left.u, right.a(), left.v, right.c()),
        Matrix.dot(left.u, right.b(), left.v, right.d()));
  }

  private Matrix product(int from, int to) {
    int half = (from + to) >>> 1;
    return to - from == 1 ? leaves.get(from) : product(from, half).times(product(half, to));
  }

  private void closeLeaf() {
    if (!word.isEmpty()) {
      carry();
    }
    if (open != null) {
      leaves.add(open.product());
      open = null;
    }
  }
}
