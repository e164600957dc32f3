package pell.internal.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import pell.internal.storage.files.RunFolder;
import pell.internal.storage.table.PartNames;
import pell.internal.storage.table.StoredFile;
import pell.internal.storage.table.TableSchema;

/** The files in a run's tables, as listed, to be held against what the run says that it wrote. */
final class TableFiles {
  /** A table up to this size is read through. Of a larger one, only the lengths are compared. */
  record Effort(long bytes, int files) {
    static final Effort OF_A_SEARCH = new Effort(1L << 30, 10_000);

    /** It is the smaller, so a search finds and repairs whatever a reader has found. */
    static final Effort OF_A_READER = new Effort(1L << 28, 256);
  }

  private final RunFolder folder;
  private final Map<String, Long> unclaimed;
  private final List<String> readThrough = new ArrayList<>();

  TableFiles(RunFolder folder, List<TableSchema> tables, Effort effort) throws IOException {
    this.folder = folder;
    unclaimed = PartNames.listing(folder, tables);
    for (TableSchema table : tables) {
      String prefix = table.name() + "/";
      LongSummaryStatistics sizes =
          unclaimed.entrySet().stream()
              .filter(file -> file.getKey().startsWith(prefix))
              .mapToLong(Map.Entry::getValue)
              .summaryStatistics();
      if (sizes.getCount() <= effort.files && sizes.getSum() <= effort.bytes) {
        readThrough.add(prefix);
      }
    }
  }

  /** Says what is wrong with a file. A listing alone is too little to call it missing. */
  Optional<String> fault(StoredFile file) throws IOException {
    return file.lengthFault(unclaimed.get(file.name())).isPresent()
            || readThrough.stream().anyMatch(file.name()::startsWith)
        ? file.fault(folder)
        : Optional.empty();
  }

  void claim(StoredFile file) {
    unclaimed.remove(file.name());
  }

  /** The length of each file that nothing has claimed, by its name. */
  Map<String, Long> unclaimed() {
    return unclaimed;
  }
}
