package io.drumfactor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.drumfactor.cli.demo.Loop;
import io.drumfactor.engine.Scores;
import io.drumfactor.engine.io.npy.NpzReader;
import io.drumfactor.engine.io.score.OnsetList;
import io.drumfactor.kernels.array.Rows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecomposeCommandTest {
  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void chooseOut() {
    out = folder.resolve("out");
  }

  @Test
  void theConvolutionCanBeForcedAndMomentumLowersTheLoss() throws IOException {
    Path loop = Fixtures.loop(folder.resolve("loop.wav"), 2.3);
    double[] last = new double[2];
    for (int i = 0; i < last.length; i++) {
      Run.of(
              "decompose",
              loop,
              "--method",
              "nmfd",
              "--iterations",
              40,
              "--convolution",
              "direct",
              "--accelerate=" + (i == 1),
              "--force",
              "-o",
              out)
          .succeeded();
      assertThat(Fixtures.runFile(out.resolve("loop")).get("convolution").getAsString())
          .isEqualTo("direct");
      try (NpzReader factors = NpzReader.open(out.resolve("loop/factors.npz"))) {
        last[i] = factors.doubles("loss")[39];
      }
    }
    assertThat(last[1]).isLessThan(0.9 * last[0]);
    Run.of("decompose", loop, "--convolution", "fft", "--backend", "blas")
        .refused(2, "fft", "simd");
  }

  @Test
  void writesOnsetsFactorsAndTheRunForAudio() throws IOException {
    Path loop = Fixtures.loop(folder.resolve("loop.wav"), 2.3);

    Run run = Run.of("decompose", loop, "-k", 3, "-o", out).succeeded();

    Path result = out.resolve("loop");
    assertThat(run.out()).contains("3 components", "simd", result.toString());
    assertThat(Files.readAllLines(result.resolve("onsets.txt")))
        .isNotEmpty()
        .allMatch(line -> line.matches("\\d+\\.\\d{5}\tc[123]"));
    try (NpzReader factors = NpzReader.open(result.resolve("factors.npz"))) {
      assertThat(factors.shape("W")).containsExactly(3, 25, 50);
      assertThat(factors.shape("G")).isEqualTo(factors.shape("H"));
      assertThat(factors.doubles("loss")).hasSize(240);
    }
    JsonObject json = Fixtures.runFile(result);
    assertThat(json.get("format").getAsInt()).isEqualTo(1);
    assertThat(json.get("backend").getAsString()).isEqualTo("simd");
    assertThat(json.get("convolution").getAsString()).isEqualTo("fft");
    assertThat(json.getAsJsonObject("options").get("components").getAsInt()).isEqualTo(3);
    assertThat(json.getAsJsonObject("seconds").get("factorize").getAsDouble()).isPositive();
    assertThat(json.getAsJsonArray("files").asList())
        .extracting(JsonElement::getAsString)
        .isEqualTo(Fixtures.names(result));

    OnsetList.write(Fixtures.loopHits(2.3), folder.resolve("loop.txt"));
    String mean =
        Run.of("evaluate", "blind", folder, out).succeeded().out().lines().toList().getLast();
    assertThat(Double.parseDouble(mean.replaceAll(".*F@0.1 (\\S+).*", "$1"))).isGreaterThan(0.85);
  }

  @Test
  void resumesAMatrixFromItsOwnFactors() throws IOException {
    Path matrix =
        Fixtures.npy(folder.resolve("x.npy"), Rows.uniform(6 * 40, 0, 1, new Random(1)), 6, 40);
    Run.of(
            "decompose",
            matrix,
            "--method",
            "nmfd",
            "-k",
            2,
            "--template-frames",
            3,
            "--iterations",
            9,
            "-o",
            out)
        .succeeded();
    Path first = out.resolve("x/factors.npz");

    Run.of(
            "decompose",
            matrix,
            "--method",
            "nmfd",
            "--init",
            first,
            "--iterations",
            2,
            "-o",
            folder.resolve("again"))
        .succeeded();

    try (NpzReader before = NpzReader.open(first);
        NpzReader after = NpzReader.open(folder.resolve("again/x/factors.npz"))) {
      assertThat(after.shape("W")).containsExactly(2, 6, 3);
      assertThat(after.doubles("loss")[0]).isLessThan(before.doubles("loss")[8]);
      assertThat(after.has("times")).isFalse();
    }
    assertThat(out.resolve("x/onsets.txt")).doesNotExist();
    Path other = Fixtures.npy(folder.resolve("y.npy"), new float[7 * 40], 7, 40);
    Run.of("decompose", other, "--init", first, "-o", out)
        .refused(1, first, "2 x 6 x 3", "2 x 7 x 3");
  }

  @Test
  void namesTheFileAndTheCauseOfBadInput() throws IOException {
    Map<Path, String> causes =
        Map.of(
            folder.resolve("missing.wav"), "no such file",
            Files.createFile(folder.resolve("empty.wav")), "is empty",
            Files.writeString(folder.resolve("text.wav"), "these are words, not samples"), "audio",
            Files.createDirectory(folder.resolve("hollow")), "no audio files",
            Fixtures.npy(folder.resolve("negative.npy"), new float[] {1, -2}, 1, 2), "[0, 1] is -2",
            Fixtures.npy(folder.resolve("nan.npy"), new float[] {Float.NaN, 2}, 2, 1), "NaN",
            Fixtures.npy(folder.resolve("flat.npy"), new float[3], 3), "N x T");

    causes.forEach((file, cause) -> Run.of("decompose", file, "-o", out).refused(1, file, cause));

    assertThat(Fixtures.names(out)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "-k,0,components",
    "--method,best,single-hit",
    "--strategy,4,strategy",
    "--threads,0,--threads",
    "--start,-1,--start",
    "--gamma,NaN,gamma",
    "--backend,gpu,scalar",
    "--fix-templates,5,fixed"
  })
  void wrongUsageExitsWithTwo(String option, String value, String word) {
    Run.of("decompose", "any.wav", option, value, "-o", out).refused(2, word);
  }

  @Test
  void anExcerptKeepsTheFilesOwnTimes() throws IOException {
    Path loop = Fixtures.loop(folder.resolve("loop.wav"), 4);

    Run.of("decompose", loop, "--start", 2.3, "--duration", 1, "--iterations", 40, "-o", out)
        .succeeded();

    assertThat(Scores.read(out.resolve("loop/onsets.txt")))
        .isNotEmpty()
        .allMatch(hit -> hit.seconds() >= 2.3 && hit.seconds() <= 3.3);
  }

  @Test
  void theDemoRunsTwiceAndInfoNamesEachBackend() {
    Run.of("demo", "-o", out).succeeded();
    Run.of("demo", "-o", out).succeeded();

    assertThat(out.resolve("decomposed/demo-loop/onsets.txt")).isNotEmptyFile();
    for (String job : List.of("transcribed", "separated")) {
      assertThat(Scores.read(out.resolve(job).resolve("demo-loop/hits.csv")))
          .map(hit -> Math.round(hit.seconds() / 0.05) + hit.label())
          .containsExactlyInAnyOrderElementsOf(
              Loop.hits().stream()
                  .map(hit -> Math.round(hit.seconds() / 0.05) + hit.label())
                  .toList());
    }
    assertThat(Run.of("info").succeeded().out()).contains("Vector API", "OpenBLAS", "scalar");
  }
}
