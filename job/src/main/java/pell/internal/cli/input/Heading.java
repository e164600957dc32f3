package pell.internal.cli.input;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pell.internal.cli.input.Lines.Line;
import pell.internal.math.arith.BadInputException;

/** The top of a list: a line sep=, titles, a header and a rule, each of which may be absent. */
final class Heading {
  private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=(.)\"?[,; ]*+");
  private static final Pattern RULE = Pattern.compile("[-=+|:\\s]++");
  private static final Pattern WORDS =
      Pattern.compile("[\"“'|,;\\s]*+[\\p{L}_].*+", Pattern.DOTALL);

  /** What pandas writes above a series that has no name. */
  private static final Pattern UNNAMED_SERIES = Pattern.compile("[,;\t]0");

  private final Predicate<String> isNameOfA;
  private final List<Line> lines;
  private final List<Separator> separators;
  private final @Nullable Line header;
  private final Separator separator;
  private final int firstRow;

  /**
   * Looks at the first lines.
   *
   * @param content the lines that are neither blank nor comments
   * @param comment the comment just above them, which may be a header
   */
  Heading(List<Line> content, @Nullable Line comment, Predicate<String> isNameOfA) {
    this.isNameOfA = isNameOfA;
    Matcher declared = DECLARATION.matcher(content.get(0).text());
    separators = declared.matches() ? List.of(named(declared.group(1))) : Separator.ALL;
    lines = content.subList(declared.matches() ? 1 : 0, content.size());
    int at = lastLineNamingA();
    at = at < 0 ? lastLineOfWords() : at;
    int next = at + 1;
    while (at >= 0 && next < lines.size() && isRule(lines.get(next))) {
      next++;
    }
    firstRow = next;
    header = at >= 0 ? lines.get(at) : asHeader(comment);
    separator = header == null ? Separator.NONE : separatorOf(header, texts(firstRow));
  }

  private static Separator named(String mark) {
    return Separator.MARKED.stream()
        .filter(s -> s.mark() == mark.charAt(0))
        .findFirst()
        .orElseThrow(
            () -> new BadInputException("sep= must name a comma, a semicolon, a tab or a bar"));
  }

  @Nullable Line header() {
    return header;
  }

  /** What parts the header's names, if they stand over columns. */
  Separator separator() {
    return separator;
  }

  /** The separators that the file may use. */
  List<Separator> separators() {
    return separators;
  }

  List<String> names() {
    return header == null ? List.of() : names(header, separator);
  }

  List<Line> rows() {
    return lines.subList(firstRow, lines.size());
  }

  private List<String> texts(int from) {
    return lines.stream().skip(from).filter(line -> !isRule(line)).map(Line::text).toList();
  }

  private static boolean isRule(Line line) {
    return RULE.matcher(line.text()).matches();
  }

  private static List<String> names(Line line, Separator separator) {
    String text = separator.isMarked() ? line.text() : Cells.content(line.text());
    return separator.cells(text).stream().map(Cells::bare).toList();
  }

  private int lastLineNamingA() {
    int found = -1;
    for (int i = 0; i < lines.size() && !startsWithData(lines.get(i)); i++) {
      Line line = lines.get(i);
      if (found >= 0 && hasData(line)) {
        break;
      }
      if ((i == 0 || !hasData(line))
          && names(line, separatorOf(line, texts(i + 1))).stream().anyMatch(isNameOfA)) {
        found = i;
      }
    }
    return found;
  }

  private int lastLineOfWords() {
    int found = -1;
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      if (UNNAMED_SERIES.matcher(line.text()).matches()) {
        return i;
      }
      boolean aboveNumbers = i + 1 < lines.size() && startsWithData(lines.get(i + 1));
      if (WORDS.matcher(Cells.trim(line.text())).matches()
          && !startsWithData(line)
          && (aboveNumbers || !hasData(line))) {
        found = i;
      } else if (!isRule(line)) {
        break;
      }
    }
    return found;
  }

  /** NumPy and gnuplot write their header as a comment. */
  private @Nullable Line asHeader(@Nullable Line comment) {
    if (comment == null) {
      return null;
    }
    Line line = new Line(comment.number(), comment.text().replaceFirst("# *", ""), null);
    Separator found = separatorOf(line, texts(0));
    List<String> names = names(line, found);
    return names.size() > 1
            && names.stream().anyMatch(isNameOfA)
            && Table.of(texts(0), found).hasMostly(names.size())
            && (found.isMarked() || names.stream().allMatch(name -> name.length() == 1))
        ? line
        : null;
  }

  private static boolean startsWithData(Line line) {
    return line.fault() != null
        || Cells.isData(Cells.inBrackets(line.text()))
        || Separator.MARKED.stream()
            .anyMatch(s -> s.cells(line.text()).stream().limit(1).anyMatch(Cells::isData));
  }

  private static boolean hasData(Line line) {
    return Separator.MARKED.stream()
        .anyMatch(s -> s.cells(line.text()).stream().anyMatch(Cells::looksNumeric));
  }

  /** Prefers one that the rows agree with. Words with spaces between may be a mere title. */
  private Separator separatorOf(Line line, List<String> rows) {
    Separator found = Separator.NONE;
    for (Separator candidate : separators) {
      List<String> names = names(line, candidate);
      if (names.size() < 2) {
        continue;
      }
      Table table = Table.of(rows, candidate);
      boolean namesA = names.stream().anyMatch(isNameOfA);
      if (candidate.isMarked()) {
        if (table.hasMostly(names.size())) {
          return candidate;
        }
        found = found == Separator.NONE && (namesA || table.width() > 1) ? candidate : found;
      } else if (found == Separator.NONE
          && table.hasMostly(names.size())
          && !Table.of(rows, Separator.NONE).holdsValues(0)
          && !(isNameOfA.test(names.get(0)) && table.isNumberedFromOne(0))) {
        return candidate;
      }
    }
    return found;
  }
}
