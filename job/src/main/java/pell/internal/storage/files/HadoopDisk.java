package pell.internal.storage.files;

import java.io.FileNotFoundException;
import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.CreateFlag;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.hdfs.BlockMissingException;
import org.apache.hadoop.hdfs.DistributedFileSystem;

/**
 * Any Hadoop file system. Some throw FileNotFoundException for every failed open or listing, so
 * that is believed only if the file has no status either.
 */
record HadoopDisk(FileSystem fs) implements Disk {
  private static final int BUFFER_BYTES = 1 << 16;

  boolean isHdfs() {
    return fs instanceof DistributedFileSystem;
  }

  @Override
  public Optional<Entry> status(Path path) throws IOException {
    try {
      FileStatus found = fs.getFileStatus(path);
      return Optional.of(new Entry(found.isDirectory(), found.getLen()));
    } catch (FileNotFoundException absent) {
      return Optional.empty();
    }
  }

  @Override
  public Map<String, Long> list(Path folder) throws IOException {
    Map<String, Long> lengths = new HashMap<>();
    try {
      for (RemoteIterator<FileStatus> all = fs.listStatusIterator(folder); all.hasNext(); ) {
        FileStatus file = all.next();
        lengths.put(file.getPath().getName(), file.getLen());
      }
    } catch (FileNotFoundException failure) {
      if (status(folder).isPresent()) {
        throw failure;
      }
      lengths.clear();
    }
    return lengths;
  }

  @Override
  public InputStream open(Path file, long offset, boolean verified) throws IOException {
    if (verified || !isHdfs()) {
      return open(fs, file, offset);
    }
    // The switch belongs to the client, and others share the cached one.
    FileSystem own = FileSystem.newInstance(fs.getUri(), fs.getConf());
    own.setVerifyChecksum(false);
    try {
      return new FilterInputStream(open(own, file, offset)) {
        @Override
        public void close() throws IOException {
          own.close();
        }
      };
    } catch (IOException e) {
      own.close();
      throw e;
    }
  }

  private InputStream open(FileSystem client, Path file, long offset) throws IOException {
    FSDataInputStream in;
    try {
      in = client.open(file);
    } catch (FileNotFoundException failure) {
      throw status(file).isPresent() ? failure : new MissingFileException(file);
    }
    try {
      if (offset > 0) {
        in.seek(offset);
      }
      return in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  @Override
  public IOException diagnose(Path file, IOException failure) throws IOException {
    if (!(failure instanceof ChecksumException || failure instanceof BlockMissingException)) {
      return failure;
    }
    Path real = fs.resolvePath(file); // behind viewfs
    if ((isHdfs() ? fs : real.getFileSystem(fs.getConf())) instanceof DistributedFileSystem hdfs) {
      return Replicas.diagnose(hdfs, real);
    }
    return failure instanceof ChecksumException
        ? new DamagedFileException("the file system's checksum differs")
        : failure;
  }

  @Override
  public OutputStream create(Path file) throws IOException {
    // On HDFS, hsync reaches only the last block unless the others were synced as they closed.
    FSDataOutputStream raw =
        isHdfs()
            ? fs.create(
                file,
                FsPermission.getFileDefault(),
                EnumSet.of(CreateFlag.CREATE, CreateFlag.OVERWRITE, CreateFlag.SYNC_BLOCK),
                BUFFER_BYTES,
                fs.getDefaultReplication(file),
                fs.getDefaultBlockSize(file),
                null)
            : fs.create(file, true, BUFFER_BYTES);
    return new FilterOutputStream(raw) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        raw.write(bytes, offset, length);
      }

      @Override
      public void close() throws IOException {
        try (raw) {
          if (raw.getPos() > 0 && raw.hasCapability(StreamCapabilities.HSYNC)) {
            raw.hsync();
          }
        }
      }
    };
  }

  @Override
  public void makeFolder(Path folder) throws IOException {
    if (!fs.mkdirs(folder)) {
      throw new IOException("the file system would not make " + folder);
    }
  }

  @Override
  @SuppressWarnings("deprecation") // only in FileSystem; it is HDFS's own atomic replacement
  public boolean rename(Path from, Path to) throws IOException {
    if (fs instanceof DistributedFileSystem hdfs) {
      hdfs.rename(from, to, Options.Rename.OVERWRITE);
      return true;
    }
    try {
      if (fs.rename(from, to)) {
        return true;
      }
    } catch (FileAlreadyExistsException inTheWay) {
      return false;
    }
    // False may mean anything, even that the rename took place.
    if (status(to).isPresent() && status(from).isPresent()) {
      return false;
    }
    throw new IOException("the file system would not rename " + from);
  }

  /** A name node and an object store have stored a change of names when they answer. */
  @Override
  public void sync(Path folder) {}

  @Override
  public void delete(Path path) throws IOException {
    if (!fs.delete(path, true) && status(path).isPresent()) {
      throw new IOException("the file system would not delete it");
    }
  }
}
