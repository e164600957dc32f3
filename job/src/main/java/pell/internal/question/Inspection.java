package pell.internal.question;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import pell.internal.scan.piece.Range;
import pell.internal.storage.files.DamagedFileException;
import pell.internal.storage.files.RunFolder;
import pell.internal.storage.journal.Piece;
import pell.internal.storage.table.PartReader;
import pell.internal.storage.table.StoredFile;

/** What checks work with on an executor, and what they have found. */
public final class Inspection {
  private static final int MAX_FAULTS = 5;

  /**
   * How much of a piece to recompute.
   *
   * @param values the piece's share of the sampled A, which may be a small fraction of one
   * @param whole whether it is one of the few pieces that may be answered again in full
   */
  public record Sample(double values, boolean whole) implements Serializable {}

  /**
   * What some checks found.
   *
   * @param faults the first few, each a sentence
   * @param redo the ranges of the faulty pieces
   * @param broken the files that were not as written, for the driver to confirm
   */
  public record Verdict(
      List<String> faults, long recomputed, List<Range> redo, List<StoredFile> broken)
      implements Serializable {}

  /** Ends the reading of a file at a row that cannot be right. */
  public static final class WrongRow extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public WrongRow(String why) {
      super(why);
    }
  }

  /** Reads a file. */
  public interface Reading {
    void read(PartReader rows) throws IOException;
  }

  private final RunFolder folder;
  private final long seed;
  private final List<String> faults = new ArrayList<>();
  private final List<Range> redo = new ArrayList<>();
  private final List<StoredFile> broken = new ArrayList<>();
  private long faultCount;
  private long recomputed;

  public Inspection(RunFolder folder, long seed) {
    this.folder = folder;
    this.seed = seed;
  }

  public RunFolder folder() {
    return folder;
  }

  /** Returns the same numbers for the same seed and salt. */
  public Random random(long salt) {
    return new Random(seed ^ salt);
  }

  public void fault(String text) {
    if (faultCount++ < MAX_FAULTS) {
      faults.add(text);
    }
  }

  public void recomputed(long values) {
    recomputed += values;
  }

  /** Checks a piece, and notes it for repair if that finds a fault. */
  public void check(Question question, Piece piece, Sample sample) throws IOException {
    long before = faultCount;
    question.check(piece, sample, this);
    if (faultCount > before) {
      redo.add(piece.range());
    }
  }

  /** Reads a file if it is as written, and tells whether that went well. */
  public boolean read(StoredFile file, Reading reading) throws IOException {
    Optional<String> fault = file.fault(folder);
    if (fault.isPresent()) {
      broken.add(file);
    } else {
      try (PartReader rows = new PartReader(folder, file.name())) {
        reading.read(rows);
      } catch (WrongRow | FailureAtA | DamagedFileException e) {
        // Any other failure may be this JVM's, and is no reason to give up the piece.
        fault = Optional.of(file.name() + ": " + e.getMessage());
      }
    }
    fault.ifPresent(this::fault);
    return fault.isEmpty();
  }

  public Verdict verdict() {
    return new Verdict(faults, recomputed, redo, broken);
  }
}
