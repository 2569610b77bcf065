package io.drumfactor.engine.io.npy;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.run.Limits;
import io.drumfactor.kernels.Shape;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The factors that an .npz holds, checked against each other. Any of them may be absent.
 *
 * @param templates W[K,N,L]
 * @param activations H[K,T]
 * @param logits G[K,T]
 * @param amplitudes a[K]
 */
public record FactorsFile(
    @Nullable NpyArray templates,
    @Nullable NpyArray activations,
    @Nullable NpyArray logits,
    @Nullable NpyArray amplitudes) {
  public static final FactorsFile NONE = new FactorsFile(null, null, null, null);

  /** Checks ranks, signs, and that all agree on K and T. */
  public FactorsFile {
    check("W", templates, "K x N x L", 0);
    check("H", activations, "K x T", 0);
    check("G", logits, "K x T", -Float.MAX_VALUE);
    check("a", amplitudes, "K", -Float.MAX_VALUE);
    NpyArray first = null;
    for (NpyArray array : new NpyArray[] {templates, activations, logits, amplitudes}) {
      if (first != null && array != null && first.shape()[0] != array.shape()[0]) {
        throw new BadInputException(
            "its arrays disagree on K: "
                + describe(first.shape())
                + " and "
                + describe(array.shape()));
      }
      first = first == null ? array : first;
    }
  }

  public static FactorsFile read(Path file) {
    try (NpzReader reader = NpzReader.open(file)) {
      NpyArray[] arrays = new NpyArray[4];
      String[] names = {"W", "H", "G", "a"};
      for (int i = 0; i < names.length; i++) {
        arrays[i] = reader.has(names[i]) ? reader.floats(names[i]) : null;
      }
      if (arrays[0] == null && arrays[1] == null && arrays[2] == null) {
        throw new BadInputException(file, "holds none of the arrays W, H and G");
      }
      try {
        return new FactorsFile(arrays[0], arrays[1], arrays[2], arrays[3]);
      } catch (BadInputException fault) {
        throw new BadInputException(file, String.valueOf(fault.getMessage()), fault);
      }
    }
  }

  /** Empty if it has none. */
  public static List<String> rowNames(Path file) {
    try (NpzReader reader = NpzReader.open(file)) {
      return reader.has("row_names") ? reader.strings("row_names") : List.of();
    } catch (BadInputException notOurs) {
      return List.of();
    }
  }

  /** Refuses arrays of another shape, calling the file by {@code name}. */
  public void require(Shape shape, String name) {
    if (components() > shape.components()) {
      throw new BadInputException(
          name + " holds " + components() + " components, so K cannot be " + shape.components());
    }
    // Templates alone may be those of the first few components.
    boolean alone = activations == null && logits == null && amplitudes == null;
    int given = alone ? Math.min(components(), shape.components()) : shape.components();
    require(name, "W", templates, given, shape.bins(), shape.lags());
    require(name, "H", activations, shape.components(), shape.frames());
    require(name, "G", logits, shape.components(), shape.frames());
  }

  private static void require(String origin, String name, @Nullable NpyArray array, int... needed) {
    if (array != null && !Arrays.equals(array.shape(), needed)) {
      throw new BadInputException(
          name
              + " in "
              + origin
              + " is "
              + describe(array.shape())
              + ", but this input needs "
              + describe(needed));
    }
  }

  /** N, or 0 if there are no templates. */
  public int bins() {
    return templates == null ? 0 : templates.shape()[1];
  }

  /** K, or 0 if there are no arrays. */
  public int components() {
    NpyArray any = templates != null ? templates : activations != null ? activations : logits;
    return any == null ? 0 : any.shape()[0];
  }

  /** L, or 0 if there are no templates. */
  public int lags() {
    return templates == null ? 0 : templates.shape()[2];
  }

  /** Such as "3 x 25 x 50". */
  public static String describe(int... shape) {
    return shape.length == 0
        ? "a single number"
        : Arrays.toString(shape).replace(", ", " x ").replace("[", "").replace("]", "");
  }

  private static void check(String name, @Nullable NpyArray array, String axes, float least) {
    if (array == null) {
      return;
    }
    if (array.shape().length != axes.length() / 4 + 1 || array.values().length == 0) {
      throw new BadInputException(
          name + " must be " + axes + ", but it is " + describe(array.shape()));
    }
    int[] shape = array.shape();
    if (shape[0] > Limits.MOST_COMPONENTS
        || (shape.length == 3 && shape[2] > Limits.MOST_TEMPLATE_FRAMES)) {
      throw new BadInputException(
          name
              + " is "
              + describe(shape)
              + ", but K can be at most "
              + Limits.MOST_COMPONENTS
              + " and L at most "
              + Limits.MOST_TEMPLATE_FRAMES);
    }
    for (float value : array.values()) {
      if (!(value >= least && value <= Float.MAX_VALUE)) {
        throw new BadInputException(name + " holds " + value + ", which no factor can start from");
      }
    }
  }
}
