package pell.internal.cli.input;

import java.math.BigInteger;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pell.internal.math.arith.BadInputException;
import pell.internal.math.arith.Numerals;

/** A list of A, one on each line, as people and spreadsheets save it. */
public final class InputList {
  /** A line with content. Its number counts from 1, as an editor shows it. */
  public record Line(int number, String text) {}

  private static final Pattern PADDING =
      Pattern.compile("^[\\s\\p{Z}\\uFEFF\\u200B]+|[\\s\\p{Z}\\u200B\\x1A,;]+$");
  private static final Pattern QUOTED = Pattern.compile("=?[\"'“‘]([^\"]*?)[\"'”’]|'(\\d+)");
  private static final Pattern PAIR = Pattern.compile("(-?\\d{1,18})[ \\t]+(-?(?:0|[1-9]\\d*))");
  private static final Pattern TWO_COLUMNS = Pattern.compile("\\d+,(?!\\d{3}(?:,|$))\\d+.*");
  private static final Pattern ROUNDED = Pattern.compile("\\d[.,]\\d+E\\+\\d+");
  private static final Pattern OEIS_NAME = Pattern.compile("\\b[Ab]\\d{6}\\b");

  private final List<Line> lines = new ArrayList<>();
  private final boolean bFile;
  private final boolean commaSeparated;

  /** Reads a file's bytes. A header that is passed over is reported as a note. */
  public InputList(byte[] bytes, String name, Consumer<String> notes) {
    String text = new String(bytes, charset(bytes));
    List<String> raw = text.lines().toList();
    for (int i = 0; i < raw.size(); i++) {
      int comment = raw.get(i).indexOf('#');
      String content =
          PADDING
              .matcher(comment < 0 ? raw.get(i) : raw.get(i).substring(0, comment))
              .replaceAll("");
      if (!unquoted(content).isEmpty()) {
        lines.add(new Line(i + 1, content));
      }
    }
    String header = "";
    if (!lines.isEmpty() && unquoted(lines.get(0).text).matches("\"?[\\p{L}_].*")) {
      Line first = lines.remove(0);
      header = first.text;
      notes.accept("Line " + first.number + " is taken as a header: " + Numerals.brief(header));
    }
    commaSeparated =
        header.contains(",")
            || (!lines.isEmpty()
                && lines.stream().filter(l -> TWO_COLUMNS.matcher(l.text).matches()).count() > 1);
    bFile = isBFile(OEIS_NAME.matcher(name).find() || OEIS_NAME.matcher(text).find());
  }

  /** Goes by the byte-order mark, or else by where a text of digits has its zero bytes. */
  private static Charset charset(byte[] b) {
    int head = 0;
    for (int i = 0; i < 4; i++) {
      head = head << 8 | (i < b.length ? b[i] & 0xFF : 1);
    }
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

  /** Most lines must be "n a(n)" with n rising by 1, and not all readable as "12 345" for 12345. */
  private boolean isBFile(boolean namesTheOeis) {
    int pairs = 0;
    int rising = 0;
    boolean allThousands = true;
    long previous = Long.MIN_VALUE;
    for (Line line : lines) {
      Matcher pair = PAIR.matcher(line.text);
      if (pair.matches()) {
        long n = Long.parseLong(pair.group(1));
        pairs++;
        rising += n == previous + 1 ? 1 : 0;
        previous = n;
        allThousands &= line.text.matches("\\d{1,3} \\d{3}");
      }
    }
    return 2 * pairs > lines.size()
        && (namesTheOeis || (rising > 0 && 2 * rising >= pairs - 1 && !allThousands));
  }

  public List<Line> lines() {
    return lines;
  }

  /** Returns the A of a line, or throws BadInputException. */
  public BigInteger value(Line line) {
    if (bFile) {
      Matcher pair = PAIR.matcher(line.text);
      if (!pair.matches()) {
        throw ambiguous(line, "is not an index and a value, as the other lines of this b-file are");
      }
      return Numerals.parse(pair.group(2));
    }
    String text = unquoted(line.text);
    if (commaSeparated && line.text.contains(",") && text.equals(line.text)) {
      throw ambiguous(
          line, "is ambiguous: this file has commas between columns; keep only the column of A");
    }
    if (text.matches("[\\d,.]+([\\s\\p{Z};'’]+[\\d,.]+)++")) {
      throw ambiguous(
          line,
          "is ambiguous: it may be one number or several; write one A on a line, without spaces");
    }
    if (ROUNDED.matcher(text).matches()) {
      throw ambiguous(
          line, "is ambiguous: spreadsheets round long numbers to this form; write all the digits");
    }
    return Numerals.parse(text);
  }

  private static String unquoted(String text) {
    Matcher quoted = QUOTED.matcher(text);
    return quoted.matches() ? quoted.group(quoted.group(1) == null ? 2 : 1).strip() : text;
  }

  private static BadInputException ambiguous(Line line, String why) {
    return new BadInputException("'" + Numerals.brief(line.text) + "' " + why);
  }
}
