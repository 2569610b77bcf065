package io.drumfactor.kernels;

/**
 * The sizes of a model Y[n,t] = Σ_k Σ_τ W[k,n,τ] H[k,t−τ]. Arrays are flat and row-major.
 *
 * @param bins N, the rows of the data
 * @param frames T, its columns
 * @param components K, the number of templates
 * @param lags L, the frames in a template; at 1 the model is a plain matrix product
 */
public record Shape(int bins, int frames, int components, int lags) {
  /** Leaves room for padding below the largest Java array. */
  private static final double MOST_ELEMENTS = 2e9;

  /** Checks that each size is positive and that each factor fits in a Java array. */
  public Shape {
    if (bins < 1 || frames < 1 || components < 1 || lags < 1) {
      throw new IllegalArgumentException(
          "sizes must be positive: " + describe(bins, frames, components, lags));
    }
    double paddedTemplates = (bins + 5.0) * ((double) components * lags + 16);
    if (Math.max(paddedTemplates, components * ((double) frames + lags)) > MOST_ELEMENTS) {
      throw tooLarge(bins, frames, components, lags);
    }
  }

  /**
   * The length of X, Y and R, each [N,T].
   *
   * @throws IllegalArgumentException if no Java array is that long, as may be for a sparse matrix
   */
  public int dataSize() {
    if (bins * ((double) frames + lags) > MOST_ELEMENTS) {
      throw tooLarge(bins, frames, components, lags);
    }
    return bins * frames;
  }

  /** The length of W[K,N,L]. */
  public int templatesSize() {
    return components * bins * lags;
  }

  /** The length of H[K,T]. */
  public int activationsSize() {
    return components * frames;
  }

  @Override
  public String toString() {
    return describe(bins, frames, components, lags);
  }

  private static String describe(int bins, int frames, int components, int lags) {
    return "N=" + bins + " T=" + frames + " K=" + components + " L=" + lags;
  }

  private static IllegalArgumentException tooLarge(int bins, int frames, int components, int lags) {
    return new IllegalArgumentException(
        "too large for Java arrays: " + describe(bins, frames, components, lags));
  }
}
