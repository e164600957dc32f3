package pell.internal.spark.typed;

import java.util.ArrayList;
import java.util.List;
import pell.internal.math.arith.BadInputException;

/**
 * A text of SQL as it was typed for one of our commands, made ready for Spark.
 *
 * @param statements each with blank lines in place of those before it, so it keeps its line numbers
 */
public record TypedSql(List<String> statements, List<String> warnings) {
  private static final String XOR =
      "Warning: ^ is a power only between whole constants. Elsewhere it is Spark's exclusive or; for a square, write a * a.";

  /** Throws BadInputException if the text has no statement, or cannot be read. */
  public static TypedSql read(String text) {
    List<String> statements = new ArrayList<>();
    boolean hasXor = false;
    try {
      for (List<Token> statement : split(Token.read(text))) {
        Powers powers = new Powers(statement);
        statements.add("\n".repeat(statement.get(0).line() - 1) + powers.folded());
        hasXor |= powers.hasXor();
      }
    } catch (StackOverflowError e) {
      throw new BadInputException("the SQL is nested too deeply");
    }
    if (statements.isEmpty()) {
      throw new BadInputException("the SQL is empty");
    }
    return new TypedSql(statements, hasXor ? List.of(XOR) : List.of());
  }

  /** A block BEGIN ... END of Spark 4 has semicolons of its own, so it runs to the end. */
  private static List<List<Token>> split(List<Token> tokens) {
    List<List<Token>> statements = new ArrayList<>();
    List<Token> statement = new ArrayList<>();
    boolean block = false;
    for (Token token : tokens) {
      if (token.is(";") && !block) {
        statements.add(statement);
        statement = new ArrayList<>();
      } else if (!token.isSpace() || !statement.isEmpty()) {
        block |= statement.isEmpty() && token.is("BEGIN");
        statement.add(token);
      }
    }
    statements.add(statement);
    statements.removeIf(List::isEmpty);
    return statements;
  }

  /** Returns the only statement, or throws BadInputException. */
  public String only() {
    if (statements.size() > 1) {
      throw new BadInputException("a semicolon has no place here; put commas between expressions");
    }
    return statements.get(0);
  }
}
