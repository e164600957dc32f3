package pell.internal.storage.journal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import pell.internal.storage.files.RunFolder;

/**
 * Adds to the {@link Journal}, at a cost that does not depend on its length.
 *
 * <p>Each commit is a loose file. Now and then the loose files are merged, and a merged file that
 * is large enough is sealed and never touched again. A file is deleted only after its lines are in
 * a newer one, so a crash leaves lines twice, never none.
 */
public final class JournalWriter {
  private static final int MAX_LOOSE = 32;
  private static final int SEALED_BYTES = 1 << 20;

  private final RunFolder folder;

  /** Keeps a driver that was taken for dead from writing over its successor's file. */
  private final String launch = Long.toHexString(ThreadLocalRandom.current().nextLong());

  private final List<String> loose = new ArrayList<>();
  private final ByteArrayOutputStream looseLines = new ByteArrayOutputStream();
  private long number;

  private JournalWriter(RunFolder folder) {
    this.folder = folder;
  }

  /** Takes over the files that were read, and leaves only the lines that counted. */
  public static JournalWriter resume(
      RunFolder folder, List<JournalFile> files, Consumer<String> notes) throws IOException {
    JournalWriter writer = new JournalWriter(folder);
    int digits = Journal.FOLDER.length() + 1;
    for (JournalFile file : files) {
      writer.number =
          Math.max(writer.number, Long.parseLong(file.name().substring(digits, digits + 10)));
    }
    List<JournalFile> copied =
        files.stream().filter(f -> !f.countsWhole() || f.bytes() < SEALED_BYTES).toList();
    for (JournalFile file : copied) {
      file.reread(
          piece -> {
            writer.looseLines.write(SignedLine.of(piece));
            if (writer.looseLines.size() >= SEALED_BYTES) {
              writer.merge();
            }
          });
    }
    writer.merge();
    for (JournalFile file : copied) {
      if (file.isDamaged()) {
        String aside = RunFolder.nameIn(RunFolder.SET_ASIDE, file.name());
        notes.accept("Repairing: " + file.name() + " is damaged, and is kept as " + aside + ".");
        folder.moveAll(Map.of(file.name(), aside));
      } else {
        folder.delete(file.name());
      }
    }
    return writer;
  }

  public void append(List<Piece> pieces) throws IOException {
    ByteArrayOutputStream fresh = new ByteArrayOutputStream();
    for (Piece piece : pieces) {
      fresh.write(SignedLine.of(piece));
    }
    fresh.writeTo(looseLines);
    if (loose.size() < MAX_LOOSE && looseLines.size() < SEALED_BYTES) {
      loose.add(write(fresh));
    } else {
      merge();
    }
  }

  /** Leaves one loose file at most. */
  public void tidy() throws IOException {
    if (loose.size() > 1) {
      merge();
    }
  }

  private void merge() throws IOException {
    if (looseLines.size() == 0) {
      return;
    }
    String merged = write(looseLines);
    for (String name : loose) {
      folder.delete(name);
    }
    loose.clear();
    if (looseLines.size() < SEALED_BYTES) {
      loose.add(merged);
    } else {
      looseLines.reset();
    }
  }

  private String write(ByteArrayOutputStream lines) throws IOException {
    String name = String.format(Locale.ROOT, "%s/%010d-%s.log", Journal.FOLDER, ++number, launch);
    folder.write(name, lines.toByteArray());
    return name;
  }
}
