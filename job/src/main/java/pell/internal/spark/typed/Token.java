package pell.internal.spark.typed;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CharStreams;
import org.apache.spark.sql.catalyst.parser.SqlBaseLexer;
import org.apache.spark.sql.catalyst.parser.UpperCaseCharStream;
import pell.internal.math.arith.BadInputException;
import pell.internal.math.arith.Numerals;

/**
 * A word, a number, a string, a sign, or the space and comments between two of those. Spark's own
 * lexer finds them, so they end where Spark's do.
 *
 * @param type the lexer's name for it, since the numbers of the types differ between versions
 */
record Token(String type, String text, int line) {
  private static final String SPACE = "WS";
  private static final Map<String, String> SIGNS =
      Map.of("−", "-", "×", "*", "·", "*", "≤", "<=", "≥", ">=", "≠", "<>");
  private static final String SINGLE_QUOTES = "‘’‚'";
  private static final String DOUBLE_QUOTES = "“”„\"";

  /** Cuts a text up. Typographic quotes and signs outside strings become Spark's own. */
  static List<Token> read(String sql) {
    int[] characters = sql.codePoints().toArray();
    CharStream input = new UpperCaseCharStream(CharStreams.fromString(sql));
    SqlBaseLexer lexer = new SqlBaseLexer(input);
    lexer.removeErrorListeners();
    List<Token> tokens = new ArrayList<>();
    int line = 1;
    for (int from = 0; from < characters.length; from = input.index()) {
      org.antlr.v4.runtime.Token next = lexer.nextToken();
      String text = new String(characters, from, input.index() - from);
      String type = Objects.toString(lexer.getVocabulary().getSymbolicName(next.getType()), "");
      Token token =
          new Token(
              next.getChannel() == org.antlr.v4.runtime.Token.DEFAULT_CHANNEL ? type : SPACE,
              text,
              line);
      if (type.equals("UNRECOGNIZED") && text.charAt(0) >= 0x80) {
        token =
            SINGLE_QUOTES.contains(text) || DOUBLE_QUOTES.contains(text)
                ? token.quoted(characters, input)
                : token.plain();
      } else if (type.equals("IDENTIFIER") && text.matches("\\d++(?:_\\d++)++")) {
        token = new Token("INTEGER_VALUE", text.replace("_", ""), line);
      }
      tokens.add(token);
      line += (int) token.text.chars().filter(c -> c == '\n').count();
    }
    if (lexer.has_unclosed_bracketed_comment) {
      throw new BadInputException("a comment that /* opens is not closed");
    }
    return tokens;
  }

  /** Reads on to the closing quote, of which the lexer knows nothing. */
  private Token quoted(int[] characters, CharStream input) {
    String quotes = SINGLE_QUOTES.contains(text) ? SINGLE_QUOTES : DOUBLE_QUOTES;
    int from = input.index();
    for (int end = from; end < characters.length; end++) {
      if (quotes.indexOf(characters[end]) >= 0) {
        input.seek(end + 1);
        char plain = quotes.charAt(quotes.length() - 1);
        return new Token(
            "STRING_LITERAL", plain + new String(characters, from, end - from) + plain, line);
      }
    }
    throw new BadInputException("the quote " + text + " on line " + line + " is not closed");
  }

  private Token plain() {
    int character = text.codePointAt(0);
    if (Character.isSpaceChar(character) || Character.getType(character) == Character.FORMAT) {
      return new Token(SPACE, " ", line); // such as a byte-order mark
    }
    String sign = SIGNS.get(text);
    if (sign == null) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "SQL has no character %s (U+%04X), which stands on line %d",
              text,
              character,
              line));
    }
    return new Token("SIGN", sign, line);
  }

  boolean isSpace() {
    return type.equals(SPACE);
  }

  /** Tells whether it is one of some signs or upper-case keywords. */
  boolean is(String... words) {
    return !isSpace() && Stream.of(words).anyMatch(text::equalsIgnoreCase);
  }

  /** Returns its value, if it is a number that is whole. */
  Optional<BigInteger> whole() {
    return switch (type) {
      case "INTEGER_VALUE", "BIGINT_LITERAL" ->
          Optional.of(new BigInteger(text.replaceFirst("[lL]$", "")));
      case "EXPONENT_VALUE", "DECIMAL_VALUE" -> {
        try {
          yield Optional.of(Numerals.parse(text));
        } catch (BadInputException fraction) {
          yield Optional.empty();
        }
      }
      default -> Optional.empty();
    };
  }
}
