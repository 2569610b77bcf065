package io.drumfactor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.engine.io.npy.NpzReader;
import io.drumfactor.kernels.array.Rows;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code decompose} offers those who bring their own matrices. */
class MatrixOptionsTest {
  @TempDir Path folder;

  @Test
  void anOptionThatTheMethodDoesNotUseGetsAWarning() throws IOException {
    Path x = matrix("x.npy", 40);
    assertThat(
            decompose(x, "--method", "nmfd", "--sparsity", 5, "--gamma", 1, "--threshold", 0.2)
                .err())
        .contains(
            "--sparsity has no effect with --method nmfd",
            "--gamma has no effect",
            "--threshold has no effect on a matrix");
    assertThat(decompose(x, "--method", "sigmoid", "--beta", 2).err())
        .contains("--beta has no effect with --method sigmoid");
    assertThat(
            decompose(x, "--method", "sparse", "--sparsity", 0.001, "--beta", 2, "--starts", 2)
                .err())
        .isEmpty();
    Path loop = Fixtures.loop(folder.resolve("loop.wav"), 1);
    assertThat(
            Run.of("transcribe", loop, "--window", 0.2, "-o", folder.resolve("t"))
                .succeeded()
                .err())
        .contains("--window has no effect");
  }

  @Test
  void earlierTemplatesFindTheirActivationsInDataOfAnotherLength() throws IOException {
    decompose(matrix("x.npy", 40), "--method", "nmfd", "-k", 2, "--template-frames", 3);
    Path earlier = folder.resolve("out/x/factors.npz");
    decompose(
        matrix("longer.npy", 90), "--method", "nmfd", "--templates", earlier, "--tolerance", 0.01);
    try (NpzReader before = NpzReader.open(earlier);
        NpzReader after = NpzReader.open(folder.resolve("out/longer/factors.npz"))) {
      assertThat(after.floats("W").values()).isEqualTo(before.floats("W").values());
      assertThat(after.shape("H")).containsExactly(2, 90);
      assertThat(after.doubles("loss")).hasSizeLessThan(240);
    }
    Run.of("decompose", folder.resolve("x.npy"), "--templates", earlier, "--init", earlier)
        .refused(2, "--templates", "--init");
  }

  @Test
  void cellsAreLeftOutOnlyWhereAsked() throws IOException {
    float[] mask = Rows.filled(6 * 40, 1);
    mask[17] = 0;
    Path maskFile = Fixtures.npy(folder.resolve("mask.npy"), mask, 6, 40);
    assertThat(decompose(matrix("x.npy", 40), "--method", "nmfd", "--mask", maskFile).out())
        .contains("left out");
    mask[17] = Float.NaN;
    Path holed = Fixtures.npy(folder.resolve("holed.npy"), mask, 6, 40);
    Run.of("decompose", holed, "--method", "nmfd", "-o", folder.resolve("out"))
        .refused(1, "holed.npy", "[0, 17] is NaN");
    assertThat(decompose(holed, "--method", "nmfd", "--nan-is-missing").out())
        .doesNotContain("NaN");
    Run.of("decompose", holed, "--method", "sigmoid", "--nan-is-missing")
        .refused(2, "sigmoid", "nmfd");
  }

  private Path matrix(String name, int frames) throws IOException {
    return Fixtures.npy(
        folder.resolve(name), Rows.uniform(6 * frames, 0, 1, new Random(frames)), 6, frames);
  }

  private Run decompose(Path input, Object... options) {
    return Run.of(
            Stream.concat(
                    Stream.of("decompose", input, "--force", "-o", folder.resolve("out")),
                    Stream.of(options))
                .toArray())
        .succeeded();
  }
}
