package pell.internal.question.maxima;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import pell.internal.math.arith.Roots;
import pell.internal.math.infrastructure.Sizes;
import pell.internal.math.size.ComparableSize;
import pell.internal.question.Check;
import pell.internal.question.Inspection;
import pell.internal.scan.Audit;
import pell.internal.scan.piece.Findings;
import pell.internal.scan.piece.Keep;
import pell.internal.scan.piece.Leaders;
import pell.internal.scan.piece.MaximaSettings;
import pell.internal.scan.piece.Range;
import pell.internal.scan.piece.Row;
import pell.internal.storage.journal.Piece;
import pell.internal.storage.table.StoredFile;

/** Checks the pieces and the tables of a search for maxima. */
final class MaximaChecks {
  private MaximaChecks() {}

  /** Checks a piece, and recomputes so many of its A. */
  static void check(MaximaSettings settings, Piece piece, int samples, Inspection inspection)
      throws IOException {
    Range range = piece.range();
    Findings findings = MaximaQuestion.findings(piece);
    if (findings.tally().total() != range.length()) {
      inspection.fault("the counts of the piece " + range + " do not add up");
    }
    Set<Long> sample =
        inspection
            .random(range.from())
            .longs(samples, range.from(), range.to() + 1)
            .filter(a -> !Roots.isSquare(a))
            .boxed()
            .collect(Collectors.toCollection(HashSet::new));
    StoredFile file = piece.file();
    if (file == null) {
      sample.addAll(Audit.likelyLeaders(range, samples, inspection.random(~range.from())));
      Sizes sizes = new Sizes();
      for (long a : sample) {
        Audit.challenge(a, findings.maxima(), settings.keep() != Keep.RECORDS, sizes)
            .ifPresent(inspection::fault);
      }
      inspection.recomputed(sample.size());
      return;
    }
    Sequence sequence = new Sequence(range);
    Leaders leaders = new Leaders();
    List<Row> sampled = new ArrayList<>();
    Consumer<StoredRow> reader =
        stored -> {
          ComparableSize size = stored.size();
          sequence.expect(size.a());
          leaders.offer(size);
          if (sample.contains(size.a())) {
            sampled.add(stored.row());
          }
        };
    if (inspection.read(file, rows -> StoredRow.read(rows, reader))) {
      if (sequence.rows != range.nonSquares()) {
        inspection.fault(
            file.name() + " has " + sequence.rows + " rows, not " + range.nonSquares());
      } else if (!leaders.maxima().equals(findings.maxima())) {
        inspection.fault(
            "the maxima of the piece " + range + " do not follow from the rows of " + file.name());
      }
      audit(sampled, file, inspection);
    }
  }

  private static void audit(List<Row> rows, StoredFile file, Inspection inspection) {
    Audit.check(rows, fault -> inspection.fault(file.name() + ": " + fault));
    inspection.recomputed(rows.size());
  }

  /** Deals the A that a table must hold to its files, and orders a check of each. */
  static final class Dealer {
    private final Range range;
    private final Table table;
    private final Deque<StoredFile> files = new ArrayDeque<>();
    private final List<Long> waiting = new ArrayList<>();
    private final int samplesEach;
    private final Check.Sink checks;
    private long rows;

    Dealer(
        MaximaSettings settings,
        Table table,
        List<StoredFile> all,
        int samples,
        Check.Sink checks) {
      range = settings.range();
      this.table = table;
      this.checks = checks;
      all.stream().filter(file -> file.name().startsWith(table.label() + "/")).forEach(files::add);
      samplesEach = (int) Math.ceil((double) samples / Math.max(1, files.size()));
    }

    void deal(List<Long> ascending) throws IOException {
      waiting.addAll(ascending);
      rows += ascending.size();
      int at = 0;
      while (!files.isEmpty() && at + files.getFirst().rows() <= waiting.size()) {
        StoredFile file = files.removeFirst();
        List<Long> part = List.copyOf(waiting.subList(at, at + (int) file.rows()));
        at += part.size();
        checks.add(new FileCheck(range, table, file, part, samplesEach), part.size());
      }
      waiting.subList(0, at).clear();
    }

    void end() {
      if (!files.isEmpty() || !waiting.isEmpty()) {
        checks.fault(table.label() + " should have " + rows + " rows");
      }
    }
  }

  /** {@code expected} are the A that the file must hold. */
  private record FileCheck(
      Range range, Table table, StoredFile file, List<Long> expected, int samples)
      implements Check {
    @Override
    public void run(Inspection inspection) throws IOException {
      List<Long> as = new ArrayList<>();
      List<Row> sampled = new ArrayList<>();
      Random random = inspection.random(0);
      Consumer<StoredRow> reader =
          stored -> {
            long a = stored.size().a();
            as.add(a);
            long k = Roots.floorSqrt(a);
            if (table == Table.LOCAL_MAXIMA && !stored.hasInterval(k, range.coversInterval(k))) {
              inspection.fault(
                  file.name() + ": the row of A = " + a + " is wrong in k or complete");
            }
            if (table == Table.RECORDS || random.nextLong(Math.max(1, file.rows())) < samples) {
              sampled.add(stored.row());
            }
          };
      if (!inspection.read(file, rows -> StoredRow.read(rows, reader))) {
        return;
      }
      if (as.equals(expected)) {
        audit(sampled, file, inspection);
      } else {
        inspection.fault("the rows of " + file.name() + " are not the maxima that the pieces give");
      }
    }
  }

  /** Insists on the non-squares of a range, in order. */
  private static final class Sequence {
    private long next;
    private long rows;

    Sequence(Range range) {
      next = range.from();
    }

    void expect(long a) {
      next += Roots.isSquare(next) ? 1 : 0;
      if (a != next) {
        throw new Inspection.WrongRow("A = " + a + " stands where " + next + " should");
      }
      next++;
      rows++;
    }
  }
}
