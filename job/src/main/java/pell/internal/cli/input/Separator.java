package pell.internal.cli.input;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What stands between the cells of a row, in the order in which each is tried. */
enum Separator {
  TAB("tabs", '\t'),
  SEMICOLON("semicolons", ';'),
  BAR("bars", '|'),
  COMMA("commas", ','),
  /** Two spaces or more, as in the table of {@code pell sql}, whose cells may hold one. */
  GAP("spaces", Pattern.compile("[\\s\\p{Z}]{2,}+")),
  SPACE("spaces", Pattern.compile("[\\s\\p{Z}]++")),
  NONE("nothing", Pattern.compile("(?!)"));

  /** Those of CSV, where a cell may be quoted, and may be empty. */
  static final List<Separator> MARKED = List.of(TAB, SEMICOLON, BAR, COMMA);

  static final List<Separator> ALL = List.of(TAB, SEMICOLON, BAR, COMMA, GAP, SPACE);

  private final String plural;
  private final char mark;
  private final @Nullable Pattern blank;

  Separator(String plural, char mark) {
    this.plural = plural;
    this.mark = mark;
    blank = null;
  }

  Separator(String plural, Pattern blank) {
    this.plural = plural;
    this.blank = blank;
    mark = ' ';
  }

  boolean isMarked() {
    return blank == null;
  }

  char mark() {
    return mark;
  }

  /** Returns the trimmed cells of a row. */
  List<String> cells(String row) {
    // A table drawn with bars has one at its left edge.
    String text = this == BAR && row.startsWith("|") ? row.substring(1) : row;
    return (blank == null
            ? records(text).limit(1).flatMap(record -> record.getFields().stream())
            : blank.splitAsStream(Cells.trim(text)))
        .map(Cells::trim)
        .toList();
  }

  /** Returns the cells of a row, without the empty ones at its end. */
  List<String> split(String row) {
    List<String> cells = cells(row);
    int end = cells.size();
    while (end > 0 && cells.get(end - 1).isEmpty()) {
      end--;
    }
    return cells.subList(0, end);
  }

  /** Tells whether a row ends inside quotes, so that the next line belongs to it. */
  boolean leavesOpen(String row) {
    return isMarked() && row.contains("\"") && records(row + "\nnext").count() < 2;
  }

  private Stream<CsvRecord> records(String text) {
    return CsvReader.builder()
        .fieldSeparator(mark)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .allowExtraCharsAfterClosingQuote(true)
        .build(CsvRecordHandler.of(limits -> limits.maxFields(Integer.MAX_VALUE)), text)
        .stream();
  }

  @Override
  public String toString() {
    return plural;
  }
}
