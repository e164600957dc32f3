package pell.internal.math.arith;

/** A fault in what the user gave. The message is one line that names the cause. */
public class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public BadInputException(String message) {
    super(message);
  }
}
