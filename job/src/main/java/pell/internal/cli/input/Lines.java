package pell.internal.cli.input;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pell.internal.math.arith.Numerals;

/** The lines of a text, with its digits in ASCII, in bounded memory. */
final class Lines {
  static final int MAX_LENGTH = 1_000_000;

  static final String TOO_LONG =
      "too long: a line may have "
          + Numerals.grouped(MAX_LENGTH)
          + " characters, and a number "
          + Numerals.grouped(Numerals.MAX_DIGITS)
          + " digits";

  /** A line this long may never end, so the rest of the input is given up. */
  private static final int ENDLESS = 1 << 28;

  /**
   * A line without its end.
   *
   * @param number counts from 1, as an editor does
   * @param fault why the line has no text, if it was not kept
   */
  record Line(long number, String text, @Nullable String fault) {}

  private final Reader reader;
  private final char[] buffer = new char[1 << 16];
  private final Deque<Line> returned = new ArrayDeque<>();
  private int position;
  private int limit;
  private long count;
  private boolean afterReturn;

  Lines(Reader reader) {
    this.reader = reader;
  }

  /** Returns the next line, or null at the end. */
  @Nullable Line next() throws IOException {
    if (!returned.isEmpty()) {
      return returned.removeFirst();
    }
    if (afterReturn && hasMore() && buffer[position] == '\n') {
      position++;
    }
    StringBuilder text = new StringBuilder();
    int length = 0;
    for (boolean ended = false; !ended && hasMore(); ) {
      int start = position;
      while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
        position++;
      }
      length += position - start;
      if (length <= MAX_LENGTH) {
        text.append(buffer, start, position - start);
      } else if (length > ENDLESS) {
        limit = -1;
        return new Line(++count, "", TOO_LONG + "; nothing after it is read");
      }
      if (position < limit) {
        afterReturn = buffer[position++] == '\r';
        ended = true;
      }
    }
    if (length == 0 && limit < 0) {
      return null;
    }
    return length > MAX_LENGTH
        ? new Line(++count, "", TOO_LONG)
        : new Line(++count, Numerals.asciiDigits(text.toString().replace("\uFEFF", "")), null);
  }

  /** Has these lines come next, again. */
  void putBack(List<Line> lines) {
    for (int i = lines.size() - 1; i >= 0; i--) {
      returned.addFirst(lines.get(i));
    }
  }

  private boolean hasMore() throws IOException {
    if (position == limit) {
      position = 0;
      limit = reader.read(buffer);
    }
    return position < limit;
  }
}
