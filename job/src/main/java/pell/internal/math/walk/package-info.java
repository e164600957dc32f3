/**
 * Sizes and periods by walking half the continued fraction, in scalar and vector kernels.
 *
 * <p>Start at {@link ScalarKernel}. It must not depend on the infrastructure, so that each can
 * check the other.
 */
package pell.internal.math.walk;
