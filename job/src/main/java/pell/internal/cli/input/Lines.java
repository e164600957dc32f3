package pell.internal.cli.input;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pell.internal.math.arith.BadInputException;
import pell.internal.math.arith.Numerals;

/** The lines of a text in any Unicode encoding, in bounded memory. */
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

  /** The first bytes of zip (so of .xlsx and .ods), .xls, Parquet, PDF and gzip. */
  private static final Set<Integer> BINARY =
      Set.of(0x504B0304, 0xD0CF11E0, 0x50415231, 0x25504446, 0x1F8B0800, 0x1F8B0808);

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

  Lines(InputStream bytes, String name) throws IOException {
    InputStream in = new BufferedInputStream(bytes, buffer.length);
    in.mark(4);
    int head = 0;
    for (int i = 0; i < 4; i++) {
      int next = in.read();
      head = head << 8 | (next < 0 ? 1 : next);
    }
    in.reset();
    if (BINARY.contains(head)) {
      throw new BadInputException(name + " is not a text file; save or unpack it as CSV");
    }
    reader = new InputStreamReader(in, charset(head));
  }

  /** Goes by the byte-order mark, or else by where a text of digits has its zero bytes. */
  private static Charset charset(int head) {
    if (head == 0xFFFE0000 || head == 0x0000FEFF) {
      return Charset.forName("UTF-32");
    }
    if (head >>> 16 == 0xFFFE || head >>> 16 == 0xFEFF) {
      return StandardCharsets.UTF_16;
    }
    if (head >>> 24 == 0) {
      return StandardCharsets.UTF_16BE;
    }
    return (head & 0xFF0000) == 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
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
        : new Line(++count, text.toString().replace("\uFEFF", ""), null);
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
