package io.drumfactor.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** A tile that the profiling compiler gives up on can stay a hundred times too slow for good. */
class CompilerTest {
  /** Runs in a JVM of its own. */
  static final class Products {
    private Products() {}

    public static void main(String[] args) {
      int size = 128;
      float[] square = new float[size * size];
      for (int round = 0; round < 8; round++) {
        Kernels.of(Backend.SIMD)
            .multiply(size, size, size, square, square, new float[square.length]);
      }
    }
  }

  @Test
  void theProfilingCompilerTakesTheWidestTileInTheMiddleOfItsLoop() throws Exception {
    assumeTrue(Backend.SIMD.obstacle().isEmpty(), "this JVM has no vector code");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-Ddrumfactor.test.neon=true",
                "-Xbatch",
                "-XX:Tier3BackEdgeThreshold=2000",
                "-XX:+PrintCompilation",
                "-cp",
                System.getProperty("java.class.path"),
                Products.class.getName())
            .redirectErrorStream(true)
            .start();

    String log = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

    assertThat(process.waitFor()).isZero();
    assertThat(log.lines().filter(line -> line.contains("io.drumfactor.kernels.simd.Tile")))
        .anyMatch(line -> line.contains("%"))
        .noneMatch(line -> line.contains("SKIPPED"));
  }
}
