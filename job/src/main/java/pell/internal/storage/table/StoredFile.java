package pell.internal.storage.table;

import java.io.IOException;
import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pell.internal.storage.files.DamagedFileException;
import pell.internal.storage.files.Digest;
import pell.internal.storage.files.Entry;
import pell.internal.storage.files.MissingFileException;
import pell.internal.storage.files.RunFolder;

/** A Parquet file as it was when written. The name is relative to the run's folder. */
public record StoredFile(String name, long rows, long bytes, long crc32c) implements Serializable {
  /** Says what is wrong with the file, given its length now, which is null if it is absent. */
  public Optional<String> lengthFault(@Nullable Long length) {
    if (length == null) {
      return Optional.of(name + " is missing");
    }
    return length == bytes
        ? Optional.empty()
        : Optional.of(name + " has " + length + " bytes, not the " + bytes + " written");
  }

  /** Says what is wrong with the file, reading all of it. Failing storage is no fault of it. */
  public Optional<String> fault(RunFolder folder) throws IOException {
    Optional<String> fault = lengthFault(folder.status(name).map(Entry::bytes).orElse(null));
    try {
      if (fault.isPresent()) {
        return fault;
      }
      Digest read = folder.digest(name);
      if (read.equals(new Digest(bytes, crc32c))) {
        return Optional.empty();
      }
      folder.confirm(name, read);
      return Optional.of(name + " has changed since it was written: its checksum differs");
    } catch (DamagedFileException e) {
      return Optional.of(name + " is damaged: " + e.getMessage());
    } catch (MissingFileException e) {
      return lengthFault(null);
    }
  }

  /** Throws DamagedFileException if it has a {@link #fault}. */
  public void requireSound(RunFolder folder) throws IOException {
    Optional<String> fault = fault(folder);
    if (fault.isPresent()) {
      throw new DamagedFileException(fault.get());
    }
  }
}
