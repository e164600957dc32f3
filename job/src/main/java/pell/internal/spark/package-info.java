/**
 * The Spark jobs. One jar serves Scala 2.12 and 2.13, so nothing here calls a method whose
 * signature has a Scala Seq.
 *
 * <p>Start at {@code search}. It must not depend on the command line.
 */
package pell.internal.spark;
