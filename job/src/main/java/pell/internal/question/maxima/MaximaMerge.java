package pell.internal.question.maxima;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import pell.internal.math.arith.Roots;
import pell.internal.math.size.ComparableSize;
import pell.internal.question.Check;
import pell.internal.question.Merge;
import pell.internal.question.TablePart;
import pell.internal.scan.maxima.LocalMaxima;
import pell.internal.scan.maxima.Observations;
import pell.internal.scan.maxima.RecordHolders;
import pell.internal.scan.piece.Findings;
import pell.internal.scan.piece.Keep;
import pell.internal.scan.piece.MaximaSettings;
import pell.internal.scan.piece.Range;
import pell.internal.scan.piece.Tally;
import pell.internal.storage.files.RunFolder;
import pell.internal.storage.journal.Journal;
import pell.internal.storage.journal.Json;
import pell.internal.storage.journal.Piece;
import pell.internal.storage.table.StoredFile;
import pell.internal.tasks.Progress;
import pell.internal.tasks.Workers;

/** Draws the maxima of a whole run from its pieces, in memory that does not depend on its size. */
final class MaximaMerge implements Merge {
  /** The journal is read once for each window of this many intervals between squares. */
  static final int WINDOW = 1 << 21;

  /** Takes the next A of a maxima table, ascending. */
  private interface Sink {
    void accept(Table table, List<Long> ascending) throws IOException;
  }

  private final MaximaSettings settings;
  private final RunFolder folder;
  private final int window;
  private final RecordHolders records = new RecordHolders();
  private final List<Long> localExceptions = new ArrayList<>();
  private Tally tally = Tally.NONE;
  private BigDecimal missed = BigDecimal.ZERO; // exact, so that the order does not matter
  private long localMaxima;

  MaximaMerge(MaximaSettings settings, RunFolder folder, int window) {
    this.settings = settings;
    this.folder = folder;
    this.window = window;
  }

  @Override
  public void add(Piece piece) {
    Findings findings = MaximaQuestion.findings(piece);
    records.offer(findings.maxima().records());
    tally = tally.plus(findings.tally());
    missed = missed.add(new BigDecimal(findings.missedRecords()));
  }

  @Override
  public ObjectNode summary(long wholeTo) {
    MaximaSummary.FinalRecords known =
        records
            .topUpTo(wholeTo)
            .map(top -> new MaximaSummary.FinalRecords(wholeTo, top.a(), top.digits()))
            .orElse(MaximaSummary.FinalRecords.NONE);
    return Json.tree(new MaximaSummary(tally, missed.doubleValue(), known, null))
        .without("results");
  }

  @Override
  public Map<Long, Long> thresholds(List<Range> pieces, Workers workers, Progress progress)
      throws IOException {
    Map<Long, Long> thresholds = new HashMap<>();
    if (settings.keep() == Keep.RECORDS) {

      RecordHolders found = new RecordHolders();
      found.offer(records.ascending());
      ThresholdTask.find(workers, pieces, found, progress);
      for (Range piece : pieces) {
        found.topUpTo(piece.from() - 1).ifPresent(top -> thresholds.put(piece.from(), top.a()));
      }
    }
    return thresholds;
  }

  @Override
  public void tables(int cores, TablePart.Sink sink) throws IOException {
    draw(
        (table, as) ->
            sink.accept(
                MaximaPart.deal(new Layout(table, settings, missed.doubleValue()), as, cores)));
  }

  private void draw(Sink sink) throws IOException {
    Range range = settings.range();
    long lastK = settings.keep() == Keep.RECORDS ? 0 : Roots.floorSqrt(range.to());
    for (long k = Roots.floorSqrt(range.from()); k <= lastK; k += window) {
      LocalMaxima found = new LocalMaxima(k, (int) Math.min(window, lastK - k + 1));
      new Journal(folder)
          .forEachIn(
              range, piece -> found.offer(MaximaQuestion.findings(piece).maxima().localMaxima()));
      List<Long> leaders = found.ascending();
      localMaxima += leaders.size();
      localExceptions.addAll(Observations.localExceptions(range, leaders));
      sink.accept(Table.LOCAL_MAXIMA, leaders);
    }
    sink.accept(Table.RECORDS, records.ascending());
  }

  @Override
  public ObjectNode results(List<StoredFile> files) {
    List<Long> holders = records.ascending();
    ComparableSize top = records.topUpTo(settings.range().to()).orElseThrow();
    return Json.tree(
        new MaximaSummary.Results(
            holders.size(),
            top.a(),
            top.digits(),
            localMaxima,
            localExceptions,
            Observations.recordExceptions(settings.range(), holders)));
  }

  /** The files depend on the cores that wrote them, so the A are dealt to the files that exist. */
  @Override
  public void checkTables(List<StoredFile> files, int samples, Check.Sink checks)
      throws IOException {
    Map<Table, MaximaChecks.Dealer> dealers = new TreeMap<>();
    for (Table table : List.of(Table.LOCAL_MAXIMA, Table.RECORDS)) {
      dealers.put(table, new MaximaChecks.Dealer(settings, table, files, samples, checks));
    }
    draw((table, as) -> Objects.requireNonNull(dealers.get(table)).deal(as));
    dealers.values().forEach(MaximaChecks.Dealer::end);
  }
}
