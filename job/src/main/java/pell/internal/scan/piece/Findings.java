package pell.internal.scan.piece;

import java.io.Serializable;

/**
 * The summary of a scan.
 *
 * @param missedRecords the heuristic model's expected number of missed records; 0 under proof
 */
public record Findings(Maxima maxima, Tally tally, double missedRecords) implements Serializable {}
