package pell.internal.storage.journal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.zip.CRC32C;

/** A line that vouches for itself: eight hex digits of CRC-32C, a space, and JSON. */
public final class SignedLine {
  private static final int PREFIX = 9;

  private SignedLine() {}

  /** Returns the line with its line end. */
  public static byte[] of(Object value) throws IOException {
    byte[] json = Json.MAPPER.writeValueAsBytes(value);
    return ByteBuffer.allocate(PREFIX + json.length + 1)
        .put(prefix(json, 0, json.length))
        .put(json)
        .put((byte) '\n')
        .array();
  }

  /** Returns the value of a line, with or without its line end, unless it is damaged. */
  public static <T> Optional<T> parse(byte[] line, Class<T> type) throws IOException {
    int end = line.length;
    while (end > 0 && (line[end - 1] == '\n' || line[end - 1] == '\r')) {
      end--;
    }
    return end > PREFIX
            && Arrays.equals(line, 0, PREFIX, prefix(line, PREFIX, end - PREFIX), 0, PREFIX)
        ? Optional.of(Json.MAPPER.readValue(line, PREFIX, end - PREFIX, type))
        : Optional.empty();
  }

  private static byte[] prefix(byte[] bytes, int offset, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, offset, length);
    return (HexFormat.of().toHexDigits((int) crc.getValue()) + " ")
        .getBytes(StandardCharsets.US_ASCII);
  }
}
