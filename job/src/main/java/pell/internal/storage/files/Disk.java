package pell.internal.storage.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.Path;

/**
 * One attempt at each operation that a run needs. An empty answer means that the file is absent,
 * {@link DamagedFileException} that it is damaged, and any other failure means neither.
 */
sealed interface Disk permits LocalDisk, HadoopDisk {
  Optional<Entry> status(Path path) throws IOException;

  /** Returns the length of each name in a folder. */
  Map<String, Long> list(Path folder) throws IOException;

  /**
   * Opens a file at an offset.
   *
   * @param verified false to read past the file system's own checksums, where it allows that
   * @throws MissingFileException if it is absent
   */
  InputStream open(Path file, long offset, boolean verified) throws IOException;

  /** Returns what a failed read of a file says about it: damage, or the failure itself. */
  IOException diagnose(Path file, IOException failure) throws IOException;

  /** Creates or empties a file. Closing the stream puts its bytes on the disk. */
  OutputStream create(Path file) throws IOException;

  void makeFolder(Path folder) throws IOException;

  /** Renames a file, over another if that is atomic here. Returns false if one is in the way. */
  boolean rename(Path from, Path to) throws IOException;

  /** Makes the names in a folder outlast a power cut. */
  void sync(Path folder) throws IOException;

  /** Deletes a file or a whole folder, if it exists. */
  void delete(Path path) throws IOException;
}
