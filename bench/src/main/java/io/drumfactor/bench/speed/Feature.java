package io.drumfactor.bench.speed;

import io.drumfactor.cli.terminal.Flags;
import io.drumfactor.engine.Matrix;
import io.drumfactor.engine.Table;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.nmf.Nmf;
import io.drumfactor.nmf.Parameter;
import io.drumfactor.nmf.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * One kind of fit that users ask for, on a made-up matrix.
 *
 * @param settings of {@link Nmf}, by name
 */
record Feature(String name, Kind kind, Map<String, Object> settings) {
  static final int RANK = 8;

  static final List<Feature> ALL =
      List.of(
          of("least squares", Kind.DENSE),
          of("KL", Kind.DENSE, "beta", 1.0),
          of("Itakura-Saito", Kind.DENSE, "beta", 0.0),
          of("sparse least squares", Kind.SPARSE),
          of("sparse KL", Kind.SPARSE, "beta", 1.0),
          of("tall", Kind.TALL),
          of("lags", Kind.DENSE, "lags", 8),
          of("missing cells", Kind.HOLED, "nanIsMissing", true),
          of("weights", Kind.WEIGHTED),
          of("five starts", Kind.DENSE, "starts", 5),
          new Feature("choosing K", Kind.DENSE, Map.of("chooseComponents", true)),
          of("applying a model", Kind.KNOWN));

  /** What is particular to the matrix. That of {@code KNOWN} has been fitted before. */
  enum Kind {
    DENSE,
    SPARSE,
    TALL,
    HOLED,
    WEIGHTED,
    KNOWN
  }

  private static Feature of(String name, Kind kind) {
    return new Feature(name, kind, Map.of("components", RANK));
  }

  private static Feature of(String name, Kind kind, String setting, Object value) {
    return new Feature(name, kind, Map.of("components", RANK, setting, value));
  }

  /** A noisy product of skewed factors, with about as many cells as a square of this side. */
  Table matrix(int side) {
    int rows = kind == Kind.TALL ? side * side / 20 : kind == Kind.SPARSE ? 2 * side : side / 2;
    int columns = kind == Kind.TALL ? 20 : 2 * side;
    SplittableRandom random = new SplittableRandom(side);
    float[] w = skewed(rows * RANK, random),
        h = skewed(RANK * columns, random),
        values = new float[rows * columns];
    Kernels.auto().multiply(rows, columns, RANK, w, h, values);
    for (int i = 0; i < values.length; i++) {
      values[i] =
          kind == Kind.SPARSE
              ? (random.nextDouble() < values[i] / 20 ? 1 + random.nextInt(3) : 0)
              : kind == Kind.HOLED && random.nextInt(10) == 0
                  ? Float.NaN
                  : values[i] * (float) Math.exp(0.1 * random.nextGaussian());
    }
    if (kind != Kind.SPARSE) {
      return Table.of(new Matrix(values, rows, columns));
    }
    int[] cells = IntStream.range(0, values.length).filter(i -> values[i] > 0).toArray();
    float[] counts = new float[cells.length];
    for (int i = 0; i < cells.length; i++) {
      counts[i] = values[cells[i]];
    }
    return Table.of(
        SparseMatrix.ofCells(
            rows,
            columns,
            Arrays.stream(cells).map(i -> i / columns).toArray(),
            Arrays.stream(cells).map(i -> i % columns).toArray(),
            counts));
  }

  private static float[] skewed(int length, SplittableRandom random) {
    float[] values = new float[length];
    for (int i = 0; i < length; i++) {
      values[i] = (float) Math.pow(random.nextDouble(), 3);
    }
    return values;
  }

  /** The β at which scikit-learn can do the same, if it can. */
  OptionalDouble peersBeta() {
    boolean plain =
        (kind == Kind.DENSE || kind == Kind.SPARSE || kind == Kind.TALL)
            && Set.of("components", "beta").containsAll(settings.keySet());
    return plain
        ? OptionalDouble.of((Double) settings.getOrDefault("beta", 2.0))
        : OptionalDouble.empty();
  }

  /** The same settings on the command line. */
  List<String> flags() {
    List<String> flags = new ArrayList<>();
    for (Parameter parameter : Nmf.parameters()) {
      Object value = settings.get(parameter.name());
      if (value != null) {
        flags.add(
            parameter.name().equals("chooseComponents")
                ? "--components=auto"
                : Flags.of(parameter) + "=" + value);
      }
    }
    return flags;
  }
}
