package io.drumfactor.nmf;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A fitted model without its data: the templates, and how their activations are found. To keep it,
 * serialise it, or store its five parts in any way and give them to the constructor. Immutable.
 *
 * {@snippet :
 * Basis basis = Nmf.builder().components(3).build().fit(matrix).basis();
 * float[][] activations = basis.transform(newColumns).activationMatrix();
 * }
 *
 * @param templates W[K,N,L], flat and row-major
 * @param settings by the names that {@link Nmf.Builder#set} takes. Each is a number, a boolean or a
 *     string
 */
public record Basis(
    float[] templates, int components, int rows, int lags, Map<String, Object> settings)
    implements Serializable {
  /** Copies its parts, and throws an IllegalArgumentException unless they fit together. */
  public Basis {
    templates = templates.clone();
    settings = Map.copyOf(settings);
    Nmf.builder().set(settings).templates(templates, components, rows, lags).build();
  }

  @Override
  public float[] templates() {
    return templates.clone();
  }

  /** Finds the activations of new columns, given as [row][column], under these templates. */
  public Factors transform(float[][] matrix) {
    return toBuilder().build().fit(matrix);
  }

  /** The same from doubles. */
  public Factors transform(double[][] matrix) {
    return toBuilder().build().fit(matrix);
  }

  /** The same from a flat, row-major matrix. */
  public Factors transform(float[] matrix, int rows, int columns) {
    return toBuilder().build().fit(matrix, rows, columns);
  }

  /** The same from a sparse matrix. */
  public Factors transform(SparseMatrix matrix) {
    return toBuilder().build().fit(matrix);
  }

  /**
   * What {@code transform} runs. Go on from it for weights, or to learn more components beside
   * these.
   */
  public Nmf.Builder toBuilder() {
    return Nmf.builder()
        .set(settings)
        .templates(templates, components, rows, lags)
        .fixedTemplates(IntStream.range(0, components).toArray());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Basis basis
        && Arrays.equals(templates, basis.templates)
        && rows == basis.rows
        && lags == basis.lags
        && settings.equals(basis.settings);
  }

  @Override
  public int hashCode() {
    return Objects.hash(Arrays.hashCode(templates), rows, lags, settings);
  }

  @Override
  public String toString() {
    return "Basis of "
        + components
        + " x "
        + rows
        + " x "
        + lags
        + " with "
        + new TreeMap<>(settings);
  }
}
