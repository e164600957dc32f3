package pell.internal.storage.files;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32C;

/** The length and the checksum of what a read gave. */
public record Digest(long bytes, long crc32c) {
  public static Digest of(byte[] bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes);
    return new Digest(bytes.length, crc.getValue());
  }

  static Digest of(InputStream in) throws IOException {
    CRC32C crc = new CRC32C();
    long bytes = 0;
    byte[] buffer = new byte[1 << 18];
    for (int n = in.read(buffer); n >= 0; n = in.read(buffer)) {
      crc.update(buffer, 0, n);
      bytes += n;
    }
    return new Digest(bytes, crc.getValue());
  }
}
