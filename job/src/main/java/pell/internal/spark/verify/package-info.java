/**
 * The job that checks a stored run.
 *
 * <p>Start at {@link VerifyJob}. It must not depend on the search job, whose work it checks.
 */
package pell.internal.spark.verify;
