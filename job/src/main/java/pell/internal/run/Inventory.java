package pell.internal.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pell.internal.math.arith.BadInputException;
import pell.internal.math.arith.Numerals;
import pell.internal.question.Question;
import pell.internal.question.Shell;
import pell.internal.scan.piece.Range;
import pell.internal.scan.plan.Coverage;
import pell.internal.storage.files.DamagedFileException;
import pell.internal.storage.files.RunFolder;
import pell.internal.storage.journal.Journal;
import pell.internal.storage.journal.JournalFile;
import pell.internal.storage.journal.Piece;
import pell.internal.storage.table.PartNames;
import pell.internal.storage.table.StoredFile;

/** What a folder already holds of a search, found without writing anything. */
public final class Inventory {

  private static final int MAX_NOTES = 20;

  /** Whatever another search or a verification does to the run changes one of these. */
  private record Fingerprint(
      Optional<JsonNode> summary,
      Optional<ObjectNode> settings,
      RepairList repairs,
      Map<String, Long> journal,
      int files,
      int hashOfFiles) {}

  private final RunFolder folder;
  private final Question.Reader reader;
  private final RunMetadata metadata;
  private final Question question;
  private final RunTotals totals;
  private final List<String> notes = new ArrayList<>();

  private final TableFiles listed;

  private final Fingerprint fingerprint;
  private List<JournalFile> journal = List.of();

  private boolean finished;
  private long reach;
  private long files;

  private Inventory(RunFolder folder, Question wanted, Question.Reader reader) throws IOException {
    this.folder = folder;
    this.reader = reader;
    metadata = new RunMetadata(folder, reader);
    question = admit(folder, metadata, wanted);
    totals = new RunTotals(question, folder);
    listed = new TableFiles(folder, question.storedTables(), TableFiles.Effort.OF_A_SEARCH);
    fingerprint = fingerprint(folder, metadata, listed.unclaimed());
  }

  /** Looks at the folder. Throws BadInputException if the search may not write there. */
  public static Inventory take(RunFolder folder, Question wanted, Question.Reader reader)
      throws IOException {
    if (folder.status("").filter(entry -> !entry.isFolder()).isPresent()) {
      throw new BadInputException(folder + " is a file, not a folder");
    }
    Inventory inventory = new Inventory(folder, wanted, reader);
    inventory.survey();
    return inventory;
  }

  /** Returns this inventory, or a new one if the run has changed since it was begun. */
  Inventory current() throws IOException {
    Map<String, Long> listing = PartNames.listing(folder, question.storedTables());
    return fingerprint.equals(fingerprint(folder, new RunMetadata(folder, reader), listing))
        ? this
        : take(folder, question, reader);
  }

  private static Fingerprint fingerprint(
      RunFolder folder, RunMetadata metadata, Map<String, Long> listing) throws IOException {
    return new Fingerprint(
        metadata.stored().map(RunSummary::json),
        metadata.question().map(Question::settings),
        RepairList.read(folder),
        folder.lengths(Journal.FOLDER),
        listing.size(),
        listing.hashCode());
  }

  /** Returns the question to go on with, which keeps the words in which it was first asked. */
  private static Question admit(RunFolder folder, RunMetadata metadata, Question wanted)
      throws IOException {
    Question stored = metadata.question().orElse(null);
    if (stored != null) {
      Optional<String> difference = difference(stored, wanted);
      if (difference.isPresent() && mayReplace(wanted, metadata)) {
        return wanted;
      }
      if (difference.isPresent()) {
        throw new BadInputException(
            folder
                + " holds a run with "
                + difference.get()
                + "; repeat its settings or choose another --out");
      }
      return stored.upTo(wanted.range().to());
    }
    if (new Journal(folder).bytes() > 0) {
      wanted.requireOwnJournal(folder);
      return wanted;
    }
    metadata.refuseForeign();
    for (String name : folder.list("")) {
      if (!name.equals(RunFolder.PRIVATE)) {
        throw new BadInputException(
            folder
                + " holds something else ("
                + Numerals.brief(name)
                + "); choose a new or empty folder");
      }
    }
    return wanted;
  }

  /**
   * If only its tables are left, a run may have failed in them, and its pieces must not be lost.
   */
  private static boolean mayReplace(Question wanted, RunMetadata metadata) {
    RunSummary run = metadata.stored().orElse(null);
    return run != null
        && !run.complete()
        && run.range().equals(wanted.range())
        && run.question().getClass() == wanted.getClass()
        && wanted.sharesPiecesWith(run.question())
        && run.standing().fractionDone() == 1;
  }

  private static Optional<String> difference(Question stored, Question wanted) {
    if (stored.range().from() != wanted.range().from()) {
      return Optional.of("--from " + stored.range().from());
    }
    return stored.getClass() == wanted.getClass()
        ? wanted.differenceFrom(stored)
        : Optional.of(Shell.options(stored.options()) + ", not " + Shell.options(wanted.options()));
  }

  private void survey() throws IOException {

    Coverage faulty = fingerprint.repairs.coverage();
    journal =
        new Journal(folder)
            .sift(
                piece -> {
                  reach = Math.max(reach, piece.range().to());
                  return !faulty.meets(piece.range()) && isSound(piece.file()) && add(piece);
                });
    RunSummary stored = metadata.stored().orElse(null);
    requireReach(stored);
    finished =
        stored != null
            && stored.complete()
            && metadata.fault().isEmpty()
            && stored.range().equals(question.range())
            && !fingerprint.repairs.anything()
            && totals.gaps().isEmpty();
    for (StoredFile file : stored == null ? List.<StoredFile>of() : stored.files()) {
      finished = finished && isSound(file);
      listed.claim(file);
    }
    finished &=
        listed.unclaimed().keySet().stream().allMatch(name -> PartNames.rangeOf(name).isEmpty());
  }

  private boolean add(Piece piece) throws IOException {
    try {
      totals.add(piece);
    } catch (DamagedFileException e) {
      noteRepair(Objects.toString(e.getMessage()));
      return false;
    }
    if (piece.file() != null) {
      listed.claim(piece.file());
      files++;
    }
    return true;
  }

  private boolean isSound(@Nullable StoredFile file) throws IOException {
    if (file == null) {
      return true;
    }
    Optional<String> fault = listed.fault(file);
    fault.ifPresent(this::noteRepair);
    return fault.isEmpty();
  }

  private void noteRepair(String fault) {
    if (notes.size() < MAX_NOTES) {
      notes.add("Repairing: " + fault + ".");
    }
  }

  /** An unfinished run may be cut back to what it has done, so too large a bound traps nothing. */
  private void requireReach(@Nullable RunSummary stored) {
    long bound = stored == null ? Long.MAX_VALUE : stored.range().to();
    for (String name : listed.unclaimed().keySet()) {
      long to = PartNames.rangeOf(name).map(Range::to).orElse(0L);
      reach = to <= bound ? Math.max(reach, to) : reach;
    }
    if (stored != null && stored.complete()) {
      reach = Math.max(reach, bound);
    }
    if (reach > question.range().to()) {
      throw new BadInputException(
          folder
              + " holds a run that reaches further; give --to "
              + reach
              + " or more, or another --out");
    }
  }

  public RunFolder folder() {
    return folder;
  }

  public Question question() {
    return question;
  }

  /** The run's summary, if there is nothing left to do. */
  public Optional<RunSummary> finished() {
    return finished ? metadata.stored() : Optional.empty();
  }

  public List<Range> gaps() {
    return totals.gaps();
  }

  /** The least modelled seconds of a piece, for the pieces' files to fit their folder. */
  public double leastPieceSeconds() {
    return FolderLimit.leastPieceSeconds(folder, question, gaps(), files);
  }

  RunMetadata metadata() {
    return metadata;
  }

  /** The sum of the committed pieces that are still sound. */
  RunTotals totals() {
    return totals;
  }

  List<JournalFile> journal() {
    return journal;
  }

  /** The damage that was found, a sentence for each of the first few files. */
  List<String> notes() {
    return notes;
  }

  /** The files that pieces wrote and that no sound piece claims. */
  List<String> strays() {
    return question.pieceTable().stream()
        .flatMap(
            table ->
                listed.unclaimed().keySet().stream()
                    .filter(name -> name.startsWith(table.name() + "/")))
        .filter(name -> PartNames.rangeOf(name).isPresent())
        .sorted()
        .toList();
  }
}
