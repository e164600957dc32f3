package pell.internal.storage.table;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pell.internal.scan.piece.Keep;
import pell.internal.scan.piece.Range;
import pell.internal.storage.files.RunFolder;

/** The three Parquet tables, each a subfolder of the run. */
public enum Table {
  SOLUTIONS(Keep.ALL),
  LOCAL_MAXIMA(Keep.MAXIMA),
  RECORDS(Keep.RECORDS);

  private static final Pattern PART = Pattern.compile("\\w+/part-(\\d{19})-(\\d{19})\\.parquet");

  private final Keep leastKeep;

  Table(Keep leastKeep) {
    this.leastKeep = leastKeep;
  }

  public static List<Table> kept(Keep keep) {
    return Arrays.stream(values()).filter(t -> keep.compareTo(t.leastKeep) <= 0).toList();
  }

  /** The name of the subfolder and of the SQL view. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The name of the file with the rows of a range. Names sort as the rows do. */
  public String fileName(Range range) {
    return String.format(
        Locale.ROOT, "%s/part-%019d-%019d.parquet", label(), range.from(), range.to());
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

  /** Returns the length of each file in the table's folder, by its name within the run. */
  public Map<String, Long> listing(RunFolder folder) throws IOException {
    Map<String, Long> listing = new HashMap<>();
    Iterator<Map.Entry<String, Long>> files = folder.lengths(label()).entrySet().iterator();
    for (; files.hasNext(); files.remove()) { // a million names are not held twice
      Map.Entry<String, Long> file = files.next();
      listing.put(label() + "/" + file.getKey(), file.getValue());
    }
    return listing;
  }
}
