package pell.internal.scan.piece;

import java.io.Serializable;
import java.util.List;
import pell.internal.scan.maxima.LocalMaxima;
import pell.internal.scan.maxima.RecordHolders;

/**
 * The A that lead in some stretch of a range, ascending. On a tie the smaller A leads. {@link
 * RecordHolders} and {@link LocalMaxima} join those of several stretches.
 *
 * @param records each A whose x exceeds that of every smaller A seen
 * @param localMaxima the A with the largest x in each interval between squares, as far as seen
 */
public record Maxima(List<Long> records, List<Long> localMaxima) implements Serializable {
  public Maxima {
    records = List.copyOf(records);
    localMaxima = List.copyOf(localMaxima);
  }
}
