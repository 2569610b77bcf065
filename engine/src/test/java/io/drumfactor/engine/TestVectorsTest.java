package io.drumfactor.engine;

import static io.drumfactor.testing.Matrices.relativeError;
import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.engine.DecomposeOptions.Method;
import io.drumfactor.engine.io.npy.Npy;
import io.drumfactor.engine.io.npy.NpyArray;
import io.drumfactor.engine.io.npy.NpzReader;
import io.drumfactor.engine.testing.Shared;
import io.drumfactor.kernels.Backend;
import io.drumfactor.kernels.Convolution;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.dispatch.Route;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** The four test vectors of METHODS.md, on each backend and by FFT. */
class TestVectorsTest {
  private static final double TOLERANCE = 1e-4;
  private static final List<Route> ROUTES =
      List.of(
          new Route(Backend.SIMD, Convolution.FFT),
          new Route(Backend.SIMD, Convolution.DIRECT),
          new Route(Backend.BLAS, Convolution.DIRECT),
          new Route(Backend.SCALAR, Convolution.DIRECT));

  @TempDir Path folder;

  @ParameterizedTest
  @FieldSource("ROUTES")
  void nmfd(Route route) throws IOException {
    check(
        route,
        "nmfd",
        "start",
        DecomposeOptions.builder().method(Method.NMFD).fit(nmf -> nmf.iterations(30)),
        "W",
        "H");
  }

  @ParameterizedTest
  @FieldSource("ROUTES")
  void sparse(Route route) throws IOException {
    check(
        route,
        "sparse",
        "start",
        DecomposeOptions.builder()
            .method(Method.SPARSE)
            .fit(nmf -> nmf.iterations(30).set("sparsity", 0.1)),
        "W",
        "H");
  }

  @ParameterizedTest
  @FieldSource("ROUTES")
  void singleHit(Route route) throws IOException {
    check(
        route,
        "single-hit",
        "start",
        DecomposeOptions.builder().method(Method.SINGLE_HIT).fit(nmf -> nmf.iterations(12)),
        "W",
        "H");
  }

  @ParameterizedTest
  @FieldSource("ROUTES")
  void sigmoid(Route route) throws IOException {
    check(
        route,
        "sigmoid",
        "start-sigmoid",
        DecomposeOptions.builder()
            .method(Method.SIGMOID)
            .fit(nmf -> nmf.iterations(16).set("strategy", 0).set("gamma", 1)),
        "W",
        "H",
        "G",
        "a");
  }

  private void check(
      Route route, String vector, String start, DecomposeOptions.Builder options, String... arrays)
      throws IOException {
    Path vectors = Shared.find("data/vectors");
    NpyArray data = Npy.read(vectors.resolve("X.npy"));
    options.start(StartingFactors.open(vectors.resolve(start + ".npz")));
    Decomposition result =
        new Decomposer(options.build(), Kernels.of(route.backend()).using(route.convolution()))
            .decompose(data.values(), data.shape()[0], data.shape()[1], Progress.NONE);
    assertThat(result.backend()).isEqualTo(route.backend());
    assertThat(result.convolution()).isEqualTo(route.convolution());

    Path saved = folder.resolve("factors.npz");
    result.save(saved);
    try (NpzReader actual = NpzReader.open(saved);
        NpzReader expected = NpzReader.open(vectors.resolve("expected-" + vector + ".npz"))) {
      for (String name : arrays) {
        assertThat(actual.shape(name)).isEqualTo(expected.shape(name));
        assertThat(relativeError(actual.floats(name).values(), expected.doubles(name)))
            .as("%s of %s on %s", name, vector, route)
            .isLessThan(TOLERANCE);
      }
    }
  }
}
