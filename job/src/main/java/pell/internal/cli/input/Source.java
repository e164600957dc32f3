package pell.internal.cli.input;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import pell.internal.math.arith.BadInputException;
import pell.internal.math.arith.Numerals;

/** A local file of text in any Unicode encoding, or standard input, whose name is a minus. */
public final class Source {
  private static final int MAX_CHARACTERS = 1 << 24;

  /** The first bytes of zip (so of .xlsx and .ods), .xls, Parquet, PDF and gzip. */
  private static final Set<Integer> BINARY =
      Set.of(0x504B0304, 0xD0CF11E0, 0x50415231, 0x25504446, 0x1F8B0800, 0x1F8B0808);

  private Source() {}

  /** For messages. */
  public static String name(String source) {
    return source.equals("-") ? "standard input" : source;
  }

  /** Throws BadInputException unless it is text that can be read. */
  public static Reader open(String source) throws IOException {
    InputStream in = new BufferedInputStream(bytes(source), 1 << 16);
    in.mark(4);
    int head = 0;
    for (int i = 0; i < 4; i++) {
      int next = in.read();
      head = head << 8 | (next < 0 ? 1 : next);
    }
    in.reset();
    if (BINARY.contains(head)) {
      in.close();
      throw new BadInputException(
          name(source) + " is not a text file; save or unpack it as CSV or plain text");
    }
    return new InputStreamReader(in, charset(head));
  }

  /** Reads all of a short text, and ends each line with a line feed. */
  public static String text(String source) throws IOException {
    StringBuilder text = new StringBuilder();
    char[] buffer = new char[1 << 16];
    try (Reader in = open(source)) {
      for (int n = in.read(buffer); n >= 0; n = in.read(buffer)) {
        if (text.append(buffer, 0, n).length() > MAX_CHARACTERS) {
          throw new BadInputException(
              name(source)
                  + " is too long: it may have "
                  + Numerals.counted(MAX_CHARACTERS, "character"));
        }
      }
    }
    return text.toString().replaceAll("\r\n?", "\n");
  }

  private static InputStream bytes(String source) throws IOException {
    if (source.equals("-")) {
      return System.in;
    }
    Path file = Path.of(source);
    if (!Files.isReadable(file) || Files.isDirectory(file)) {
      throw new BadInputException(
          "cannot read "
              + source
              + ": "
              + (Files.exists(file) ? "not a readable file" : "no such file"));
    }
    return new FileInputStream(source);
  }

  /** Goes by the byte-order mark, or else by where a text in ASCII has its zero bytes. */
  private static Charset charset(int head) {
    if (head == 0xFFFE0000 || head == 0x0000FEFF) {
      return Charset.forName("UTF-32");
    }
    if (head >>> 16 == 0xFFFE || head >>> 16 == 0xFEFF) {
      return StandardCharsets.UTF_16;
    }
    if (head >>> 24 == 0) {
      return StandardCharsets.UTF_16BE;
    }
    return (head & 0xFF0000) == 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
  }
}
