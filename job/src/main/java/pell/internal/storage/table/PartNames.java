package pell.internal.storage.table;

import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pell.internal.scan.piece.Range;
import pell.internal.storage.files.RunFolder;

/** The names of a table's files, relative to the run's folder. */
public final class PartNames {
  private static final Pattern PART = Pattern.compile(".+/part-(\\d{19})-(\\d{19})\\.parquet");

  private PartNames() {}

  /** The name of the file with the rows of a range. Names sort as the ranges do. */
  public static String of(String table, Range range) {
    return String.format(
        Locale.ROOT, "%s/part-%019d-%019d.parquet", table, range.from(), range.to());
  }

  /** Returns the range in a name, if a search could have given it. A search moves no other file. */
  public static Optional<Range> rangeOf(String name) {
    Matcher part = PART.matcher(name);
    try {
      return part.matches()
          ? Optional.of(new Range(Long.parseLong(part.group(1)), Long.parseLong(part.group(2))))
          : Optional.empty();
    } catch (IllegalArgumentException noRange) {
      return Optional.empty();
    }
  }

  /** Says what is wrong with a file that the run does not list, unless readers pass it over. */
  public static Optional<String> strayFault(String name) {
    String advice = rangeOf(name).isPresent() ? "" : " (move it away yourself)";
    return name.contains("/.") || name.contains("/_")
        ? Optional.empty()
        : Optional.of(name + " is no part of the run" + advice);
  }

  /** Returns the length of each file in the folders of some tables, by its name. */
  public static Map<String, Long> listing(RunFolder folder, List<TableSchema> tables)
      throws IOException {
    Map<String, Long> listing = new HashMap<>();
    for (TableSchema table : tables) {
      Iterator<Map.Entry<String, Long>> files = folder.lengths(table.name()).entrySet().iterator();
      for (; files.hasNext(); files.remove()) { // a million names are not held twice
        Map.Entry<String, Long> file = files.next();
        listing.put(table.name() + "/" + file.getKey(), file.getValue());
      }
    }
    return listing;
  }
}
