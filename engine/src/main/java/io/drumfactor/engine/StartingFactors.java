package io.drumfactor.engine;

import io.drumfactor.engine.io.npy.FactorsFile;
import io.drumfactor.engine.io.npy.NpyArray;
import io.drumfactor.engine.io.npy.StoredMethod;
import io.drumfactor.kernels.Shape;
import io.drumfactor.nmf.Nmf;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Factors from which a decomposition starts. Whatever they lack starts as usual. Those from a file
 * also give the method and β that it records, unless others are asked for. Immutable.
 */
public final class StartingFactors {
  static final StartingFactors NONE = new StartingFactors(FactorsFile.NONE, "the starting factors");

  private final FactorsFile arrays;
  private final String name;
  private final @Nullable StoredMethod method;
  private final List<String> rowNames;

  private StartingFactors(FactorsFile arrays, String name) {
    this(arrays, name, null, List.of());
  }

  private StartingFactors(
      FactorsFile arrays, String name, @Nullable StoredMethod method, List<String> rowNames) {
    this.rowNames = rowNames;
    this.arrays = arrays;
    this.name = name;
    this.method = method;
  }

  /**
   * Reads whichever of W, H, G and a an .npz holds, such as one from {@link Decomposition#save}.
   *
   * @throws BadInputException if the file is missing or damaged, or its arrays do not fit together
   */
  public static StartingFactors open(Path file) {
    return new StartingFactors(
        FactorsFile.read(file),
        file.toString(),
        StoredMethod.read(file),
        FactorsFile.rowNames(file));
  }

  /**
   * Reads only the W of such a file, which then suits data of any length.
   *
   * @throws BadInputException if the file is missing or damaged, or holds no W
   */
  public static StartingFactors openTemplates(Path file) {
    NpyArray templates = FactorsFile.read(file).templates();
    if (templates == null) {
      throw new BadInputException(file, "holds no templates W");
    }
    return new StartingFactors(
        new FactorsFile(templates, null, null, null),
        file.toString(),
        StoredMethod.read(file),
        FactorsFile.rowNames(file));
  }

  /** Templates W[K,N,L] alone, row-major. They are copied. */
  public static StartingFactors ofTemplates(float[] templates, int components, int bins, int lags) {
    NpyArray array = copy(templates, components, bins, lags);
    return new StartingFactors(new FactorsFile(array, null, null, null), NONE.name);
  }

  /** Activations H[K,T] alone, row-major. They are copied. */
  public static StartingFactors ofActivations(float[] activations, int components, int frames) {
    return NONE.withActivations(activations, components, frames);
  }

  /** These templates, if any, with a copy of activations H[K,T]. */
  public StartingFactors withActivations(float[] activations, int components, int frames) {
    NpyArray array = copy(activations, components, frames);
    return new StartingFactors(new FactorsFile(arrays.templates(), array, null, null), NONE.name);
  }

  /** The names of the rows that the templates were fitted to, if their file has them. */
  public List<String> rowNames() {
    return rowNames;
  }

  @Nullable StoredMethod method() {
    return method;
  }

  private static NpyArray copy(float[] values, int... shape) {
    long length = 1;
    for (int axis : shape) {
      length *= Math.max(axis, 0);
    }
    if (length != values.length) {
      throw new IllegalArgumentException(
          values.length + " values are not " + FactorsFile.describe(shape));
    }
    return new NpyArray(shape, values.clone());
  }

  /**
   * Gives them to a fit of this shape.
   *
   * @throws BadInputException if they have another
   */
  void startFrom(Nmf.Builder nmf, Shape shape) {
    arrays.require(shape, name);
    if (arrays.templates() != null) {
      nmf.templates(arrays.templates().values(), arrays.components(), arrays.bins(), arrays.lags());
    }
    if (arrays.activations() != null) {
      nmf.activations(arrays.activations().values());
    }
    if (arrays.logits() != null) {
      nmf.logits(arrays.logits().values());
    }
    if (arrays.amplitudes() != null) {
      nmf.amplitudes(arrays.amplitudes().values());
    }
  }

  FactorsFile arrays() {
    return arrays;
  }

  String name() {
    return name;
  }
}
