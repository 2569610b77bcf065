package io.drumfactor.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.engine.io.npy.NpzReader;
import io.drumfactor.kernels.Shape;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/**
 * The resource is a factors.npz of the first release, and must never change: users have such files.
 */
class StoredFactorsTest {
  @Test
  void theFirstReleasesFactorsOpenWhole() throws Exception {
    Path file = Path.of(StoredFactorsTest.class.getResource("format-1-factors.npz").toURI());
    DecomposeOptions options =
        DecomposeOptions.builder()
            .start(StartingFactors.open(file))
            .fit(nmf -> nmf.iterations(0))
            .build();

    try (NpzReader stored = NpzReader.open(file)) {
      Decomposition resumed =
          new Decomposer(options).decompose(stored.floats("X").values(), 3, 4, Progress.NONE);

      assertThat(resumed.shape()).isEqualTo(new Shape(3, 4, 2, 2));
      assertThat(resumed.templates()).containsExactly(stored.floats("W").values(), within(1e-6f));
      assertThat(resumed.activations()).containsExactly(stored.floats("H").values(), within(1e-6f));
    }
  }
}
