/**
 * The aggregates of a run, and the HTML page that shows them.
 *
 * <p>Start at {@link ReportJob}. It must not depend on the search job.
 */
package pell.internal.spark.report;
