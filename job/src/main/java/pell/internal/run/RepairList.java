package pell.internal.run;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.util.List;
import pell.internal.scan.piece.Range;
import pell.internal.scan.plan.Coverage;
import pell.internal.storage.files.DamagedFileException;
import pell.internal.storage.files.Digest;
import pell.internal.storage.files.RunFolder;
import pell.internal.storage.journal.Json;

/**
 * The note that a failed verification leaves for the next search, which then redoes the pieces that
 * meet these ranges and rewrites the merged tables.
 */
public record RepairList(boolean anything, List<Range> ranges) {
  private static final String NAME = RunFolder.PRIVATE + "/condemned.json";

  /** A damaged note names no piece; the next verification finds them again. */
  static RepairList read(RunFolder folder) throws IOException {
    try {
      byte[] bytes = folder.bytes(NAME).orElse(null);
      if (bytes == null) {
        return new RepairList(false, List.of());
      }
      try {
        RepairList note = Json.MAPPER.readValue(bytes, RepairList.class);
        return new RepairList(true, note == null || note.ranges == null ? List.of() : note.ranges);
      } catch (JsonProcessingException e) {
        folder.confirm(NAME, Digest.of(bytes));
        return new RepairList(true, List.of());
      }
    } catch (DamagedFileException e) {
      return new RepairList(true, List.of());
    }
  }

  /** Adds to the note, since another sample may have found other faults. */
  public static void add(RunFolder folder, List<Range> ranges) throws IOException {
    Coverage all = read(folder).coverage();
    ranges.forEach(all::add);
    folder.write(NAME, Json.MAPPER.writeValueAsString(new RepairList(true, all.ranges())));
  }

  static void clear(RunFolder folder) throws IOException {
    folder.delete(NAME);
  }

  Coverage coverage() {
    return Coverage.of(ranges);
  }
}
