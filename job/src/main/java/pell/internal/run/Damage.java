package pell.internal.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import pell.internal.math.arith.Numerals;
import pell.internal.question.Question;
import pell.internal.scan.piece.Range;
import pell.internal.scan.plan.Coverage;
import pell.internal.storage.files.RunFolder;
import pell.internal.storage.journal.Journal;
import pell.internal.storage.table.PartNames;
import pell.internal.storage.table.StoredFile;
import pell.internal.storage.table.TableSchema;

/**
 * What keeps the tables of a run from being read as they stand: files that are missing or changed,
 * files that would add rows, and the findings of {@code verify}. It is found without a lock.
 */
public final class Damage {
  private final RunFolder folder;
  private final RunSummary run;
  private final Coverage ranges;
  private @Nullable String first;
  private long count;

  private Damage(RunFolder folder, RunSummary run, Coverage ranges) {
    this.ranges = ranges;
    this.folder = folder;
    this.run = run;
  }

  /** Looks at some tables of a run. */
  public static Optional<Damage> find(
      RunFolder folder, RunSummary run, List<TableSchema> tables, Question.Reader reader)
      throws IOException {
    RepairList repairs = RepairList.read(folder);
    Damage damage = new Damage(folder, run, repairs.coverage());
    damage.survey(tables);
    if (damage.first == null && repairs.anything()) {
      damage.note("verify has found faults in it");
    }
    if (damage.first != null && run.complete()) {
      RunSummary now = RunMetadata.require(folder, reader).summary();
      if (!now.json().equals(run.json())) {
        throw new IOException("a search changed " + folder + " as it was read; repeat the command");
      }
    }
    return damage.first == null ? Optional.empty() : Optional.of(damage);
  }

  /** The ranges of the pieces that must be done again. */
  Coverage ranges() {
    return ranges;
  }

  /** Names the first fault, and counts the others. */
  @Override
  public String toString() {
    return first + (count == 1 ? "" : ", with " + Numerals.counted(count - 1, "more fault"));
  }

  /** Reads one file of the run through, and says what is wrong with it. */
  public static Optional<String> ofFile(RunFolder folder, RunSummary run, String name)
      throws IOException {
    List<StoredFile> files = new ArrayList<>(run.files());
    new Journal(folder)
        .forEach(
            piece -> {
              if (piece.file() != null && piece.file().name().equals(name)) {
                files.add(piece.file());
              }
            });
    for (StoredFile file : files) {
      if (file.name().equals(name)) {
        return file.fault(folder);
      }
    }
    return Optional.empty();
  }

  private void note(String fault) {
    first = count++ == 0 ? fault : first;
  }

  private void survey(List<TableSchema> tables) throws IOException {
    Question question = run.question();
    // Nobody reads the merged tables of an unfinished run.
    List<TableSchema> written =
        tables.stream()
            .filter(table -> run.complete() || !question.mergedTables().contains(table))
            .toList();
    TableFiles files = new TableFiles(folder, written, TableFiles.Effort.OF_A_READER);
    for (StoredFile file : run.files()) {
      check(file, files);
    }
    Coverage committed = new Coverage();
    if (question.pieceTable().filter(written::contains).isPresent()) {
      new Journal(folder)
          .forEach(
              piece -> {
                committed.add(piece.range());
                if (piece.file() != null && !check(piece.file(), files)) {
                  ranges.add(piece.range());
                }
              });
      if (run.complete()) {
        committed
            .gaps(run.range())
            .forEach(gap -> note(Journal.FOLDER + " has no piece for " + gap));
      }
    }
    for (String name : new TreeSet<>(files.unclaimed().keySet())) {
      // In an unfinished run, a file may be stored a moment before its piece is.
      Optional<Range> early =
          PartNames.rangeOf(name).filter(range -> !run.complete() && !committed.meets(range));
      early.ifPresent(committed::add);
      // One that a live search has replaced since the listing is gone by now.
      if (early.isEmpty() && folder.status(name).isPresent()) {
        PartNames.strayFault(name).ifPresent(this::note);
      }
    }
  }

  /** Tells whether a file is sound. */
  private boolean check(StoredFile file, TableFiles files) throws IOException {
    Optional<String> fault = files.fault(file);
    fault.ifPresent(this::note);
    files.claim(file);
    return fault.isEmpty();
  }
}
