package pell.internal.storage.table;

import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32C;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;

/** Counts and checksums what Parquet writes. The stream is closed by the writer that owns it. */
final class ChecksummedFile extends PositionOutputStream implements OutputFile {
  private final OutputStream out;
  private final CRC32C crc = new CRC32C();
  private long bytes;

  ChecksummedFile(OutputStream out) {
    this.out = out;
  }

  long checksum() {
    return crc.getValue();
  }

  @Override
  public void write(int one) throws IOException {
    write(new byte[] {(byte) one}, 0, 1);
  }

  @Override
  public void write(byte[] buffer, int offset, int length) throws IOException {
    out.write(buffer, offset, length);
    crc.update(buffer, offset, length);
    bytes += length;
  }

  @Override
  public long getPos() {
    return bytes;
  }

  @Override
  public PositionOutputStream create(long blockSizeHint) {
    return this;
  }

  @Override
  public PositionOutputStream createOrOverwrite(long blockSizeHint) {
    return this;
  }

  @Override
  public boolean supportsBlockSize() {
    return false;
  }

  @Override
  public long defaultBlockSize() {
    return 0;
  }
}
