package io.drumfactor.kernels.pass;

/**
 * How much error a caller can bear in each result. An FFT's faint results are summed again
 * directly, which is slow, and in digital silence every iteration would have some.
 */
@FunctionalInterface
public interface ErrorBound {
  /** Each result must be good to its own size. */
  ErrorBound NONE = (component, index) -> 0;

  /** A result need only be good beside the largest near it. */
  ErrorBound ANY = (component, index) -> Float.POSITIVE_INFINITY;

  /** The result at this index need only be good beside a value of the size returned. */
  float at(int component, int index);
}
