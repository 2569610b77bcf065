package io.drumfactor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.drumfactor.engine.io.npy.NpzReader;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.array.Rows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code decompose} does where it is told little. */
class DefaultsTest {
  @TempDir Path folder;

  @Test
  void aTableGetsPlainNmfOrWithMoreFramesNmfd() throws IOException {
    Run run = decompose(table(), "-k", 4);

    assertThat(run.out())
        .contains("4 components of 1 frame", "relative error 0.00", "nmf converged");
    assertThat(run.err()).isEmpty();
    assertThat(options("out/x").get("method").getAsString()).isEqualTo("nmf");
    assertThat(decompose(table(), "--template-frames", 3).out()).contains("of 3 frames", "nmfd ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--templates", "--init"})
  void storedFactorsBringTheirMethodAndBeta(String option) throws IOException {
    decompose(table(), "-k", 4, "--beta", 1);
    Path stored = Files.move(folder.resolve("out/x/factors.npz"), folder.resolve("stored.npz"));
    Run run = decompose(table(), option, stored);

    assertThat(run.out()).contains("relative error 0.00");
    assertThat(run.err()).isEmpty();
    assertThat(options("out/x").get("method").getAsString()).isEqualTo("nmf");
    assertThat(options("out/x").get("beta").getAsDouble()).isEqualTo(1);
  }

  @Test
  void audioRunsThePapersScheduleAndNmfdBeatsItsPlainIterations() throws IOException {
    Path loop = Fixtures.loop(folder.resolve("loop.wav"), 4);
    Run usual = decompose(loop);
    assertThat(usual.out())
        .contains("sigmoid ran the paper's schedule, in 240 iterations")
        .doesNotContain("converged");
    assertThat(usual.err()).isEmpty();

    for (String spectrogram : List.of("mel", "stft")) {
      decompose(
          loop, "--method", "nmfd", "-k", 3, "--spectrogram", spectrogram, "--iterations", 240);
      double[] plain = array("out/loop", "loss");
      assertThat(decompose(loop, "--method", "nmfd", "-k", 3, "--spectrogram", spectrogram).err())
          .isEmpty();
      double[] loss = array("out/loop", "loss");
      assertThat(loss[loss.length - 1]).isLessThan(plain[239]);
    }
  }

  @Test
  void aFitThatRunsOutWarnsByItsFlag() throws IOException {
    Run run = decompose(table(), "--iterations", 3);

    assertThat(run.out()).contains("not converged");
    assertThat(run.err()).contains("warning", "x.npy", "raise --iterations");
  }

  @Test
  void severalStartsSayHowStableEachComponentIs() throws IOException {
    assertThat(decompose(table(), "-k", "auto", "--starts", 3).out())
        .contains("K = 4")
        .containsPattern("stability .*: c1 [01]\\.\\d\\d, c2");
    assertThat(array("out/x", "stability")).hasSize(4);
  }

  @Test
  void anEarlierReleasesResultIsSkippedWithNoFalseWarning() throws IOException {
    Path loop = Fixtures.loop(folder.resolve("loop.wav"), 1),
        file = folder.resolve("out/loop/run.json");
    decompose(loop);
    JsonObject run = Fixtures.runFile(file.getParent());
    // Those releases left this one's default out, and had no such option as the other.
    run.getAsJsonObject("options").add("cross-orthogonality", null);
    run.getAsJsonObject("options").remove("onset-floor");
    Files.writeString(file, run.toString());

    assertThat(
            Run.of("decompose", loop, "--skip-existing", "--no-report", "-o", folder.resolve("out"))
                .succeeded()
                .err())
        .isEmpty();
  }

  private Path table() throws IOException {
    float[] w = Rows.uniform(30 * 4, 0, 1, new Random(1)),
        h = Rows.uniform(4 * 80, 0, 1, new Random(2)),
        x = new float[30 * 80];
    Rows.multiply(w, w);
    Rows.multiply(h, h);
    Kernels.auto().multiply(30, 80, 4, w, h, x);
    Files.deleteIfExists(folder.resolve("x.npy"));
    return Fixtures.npy(folder.resolve("x.npy"), x, 30, 80);
  }

  private JsonObject options(String result) throws IOException {
    return Fixtures.runFile(folder.resolve(result)).getAsJsonObject("options");
  }

  private double[] array(String result, String name) {
    try (NpzReader factors = NpzReader.open(folder.resolve(result).resolve("factors.npz"))) {
      return factors.doubles(name);
    }
  }

  private Run decompose(Path input, Object... options) {
    return Run.of(
            Stream.concat(
                    Stream.of(
                        "decompose", input, "--force", "--no-report", "-o", folder.resolve("out")),
                    Stream.of(options))
                .toArray())
        .succeeded();
  }
}
