package pell.internal.storage.journal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.BitSet;
import java.util.Optional;
import java.util.zip.CRC32C;
import pell.internal.storage.files.DamagedFileException;
import pell.internal.storage.files.Digest;
import pell.internal.storage.files.RunFolder;

/** One file of the journal, read a line at a time, and what reading it showed. */
public final class JournalFile {
  /** No piece comes near this, so a longer line is damage and is not kept in memory. */
  private static final int MAX_LINE_BYTES = 64 << 20;

  /** Hears each sound line, and tells whether its piece counts. */
  public interface Judge {
    boolean counts(Piece piece) throws IOException;
  }

  private interface LineSink {
    void accept(int number, byte[] line) throws IOException;
  }

  private final RunFolder folder;
  private final String name;
  private final long bytes;
  private final BitSet counted = new BitSet();
  private int lines;
  private boolean damaged;

  JournalFile(RunFolder folder, String name, long bytes) {
    this.folder = folder;
    this.name = name;
    this.bytes = bytes;
  }

  String name() {
    return name;
  }

  long bytes() {
    return bytes;
  }

  boolean isDamaged() {
    return damaged;
  }

  boolean countsWhole() {
    return !damaged && counted.cardinality() == lines;
  }

  void read(Judge judge) throws IOException {
    eachLine(
        (number, line) -> {
          Optional<Piece> piece = SignedLine.parse(line, Piece.class);
          damaged |= piece.isEmpty();
          counted.set(number, piece.isPresent() && judge.counts(piece.get()));
        });
  }

  /** Reads the pieces that counted again. Fails unless every one of them is still there. */
  void reread(Journal.Visitor visitor) throws IOException {
    BitSet owed = (BitSet) counted.clone();
    eachLine(
        (number, line) -> {
          Optional<Piece> piece =
              owed.get(number) ? SignedLine.parse(line, Piece.class) : Optional.empty();
          if (piece.isPresent()) {
            owed.clear(number);
            visitor.accept(piece.get());
          }
        });
    if (!owed.isEmpty()) {
      throw new IOException(folder.path(name) + " changed while it was being read");
    }
  }

  private void eachLine(LineSink sink) throws IOException {
    lines = 0;
    try (InputStream in = folder.open(name)) {
      Digest read = split(in, sink);
      if (damaged || read.bytes() != bytes) { // a read that ends between two lines damages none
        folder.confirm(name, read);
      }
    } catch (DamagedFileException e) {
      // Each line has a checksum of its own, so those after the damage can still be trusted.
      damaged = true;
      try (InputStream in = folder.openUnverified(name)) {
        split(in, sink);
      } catch (DamagedFileException lost) {
        // The rest of its pieces are done again.
      }
    }
  }

  private Digest split(InputStream in, LineSink sink) throws IOException {
    CRC32C crc = new CRC32C();
    long length = 0;
    byte[] buffer = new byte[1 << 16];
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    int number = 0;
    for (int n = in.read(buffer); n >= 0; n = in.read(buffer)) {
      crc.update(buffer, 0, n);
      length += n;
      for (int start = 0, end = 0; start < n; start = ++end) {
        while (end < n && buffer[end] != '\n') {
          end++;
        }
        line.write(buffer, start, line.size() < MAX_LINE_BYTES ? end - start : 0);
        if (end < n) {
          emit(number++, line, sink);
        }
      }
    }
    if (line.size() > 0) {
      emit(number, line, sink);
    }
    return new Digest(length, crc.getValue());
  }

  private void emit(int number, ByteArrayOutputStream line, LineSink sink) throws IOException {
    if (number == lines) { // an earlier one was given before the damage was met
      lines++;
      sink.accept(number, line.toByteArray());
    }
    line.reset();
  }
}
