package io.drumfactor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.cli.demo.Loop;
import io.drumfactor.cli.input.Folders;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.io.npy.NpzReader;
import io.drumfactor.kernels.array.Rows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OddAudioTest {
  @TempDir static Path inputs;
  @TempDir Path out;

  @BeforeAll
  static void makeInputs() throws IOException {
    float[] loop = Arrays.copyOf(Loop.synthesise(), 12_000);
    float[] clipped = new float[loop.length];
    float[] gap = new float[2 * loop.length + 44100];
    for (int i = 0; i < loop.length; i++) {
      clipped[i] = Math.clamp(50 * loop[i], -1, 1);
      gap[i] = loop[i];
      gap[gap.length - loop.length + i] = loop[i];
    }
    Map<String, float[]> odd =
        Map.of(
            "silence",
            new float[9000],
            "one",
            new float[] {0.5f},
            "hundred",
            Arrays.copyOf(loop, 100),
            "offset",
            Rows.filled(9000, 0.4f),
            "clipped",
            clipped,
            "gap",
            gap,
            "faint",
            Rows.filled(9000, 1e-40f));
    for (Map.Entry<String, float[]> input : odd.entrySet()) {
      Fixtures.wav(inputs.resolve(input.getKey() + ".wav"), 44100, input.getValue());
      Files.writeString(inputs.resolve(input.getKey() + ".txt"), "0\tkick\n0\tsnare\n0\tthing\n");
    }
    Fixtures.wav(
        inputs.resolve("wide.wav"),
        384_000,
        Collections.nCopies(32, Arrays.copyOf(loop, 3000)).toArray(float[][]::new));
    Files.writeString(inputs.resolve("wide.txt"), "0\tkick\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "decompose -k 9 --iterations 24",
        "decompose -k auto --iterations 8",
        "decompose -k 9 --iterations 24 --method nmfd",
        "decompose --iterations 24 --method sparse",
        "decompose --iterations 8 --method single-hit",
        "transcribe",
        "transcribe --method pfnmf",
        "separate",
        "separate --score IN",
        "separate --score IN --band-components 4 --phase-iterations 2",
        "separate --score IN --phase griffin-lim --phase-iterations 2",
        "separate --score IN --phase mixture --flat-start --mask-exponent 3"
      })
  void everyCommandGivesFiniteOutput(String command) throws IOException {
    Run.of(
            Stream.concat(
                    Stream.of(command.split(" ")).map(word -> word.equals("IN") ? inputs : word),
                    Stream.of(inputs, "-o", out))
                .toArray())
        .succeeded();

    assertThat(Fixtures.names(out)).hasSize(8);
    try (Stream<Path> files = Files.walk(out)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertFinite(file);
      }
    }
  }

  private static void assertFinite(Path file) throws IOException {
    switch (Folders.extension(file)) {
      case "npz" -> {
        try (NpzReader factors = NpzReader.open(file)) {
          for (String name : List.of("X", "W", "H", "loss")) {
            assertThat(Arrays.stream(factors.doubles(name)).allMatch(Double::isFinite))
                .as(file + " " + name)
                .isTrue();
          }
        }
      }
      case "wav" -> {
        // Reading refuses any sample that is not finite.
        try (Recording stem = Recording.open(file)) {
          stem.read(0, (int) stem.frames(), new float[stem.channels()][(int) stem.frames()]);
        }
      }
      case "txt", "csv", "json" ->
          assertThat(Files.readString(file)).doesNotContain("NaN", "Infinity");
      default -> assertThat(file).isNotEmptyFile();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"decompose", "transcribe", "separate"})
  void aNanSampleIsNamedWithItsTime(String command) throws IOException {
    float[] samples = new float[44100];
    samples[22050] = Float.NaN;
    Path file = Fixtures.wav(out.resolve("nan.wav"), 44100, samples);

    Run.of(command, file, "-o", out.resolve("out")).refused(1, file, "NaN", "0.500 s");
  }

  @Test
  void oddNamesWorkAndNumbersIgnoreTheLocale() throws IOException {
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("ar-EG"));
    try {
      for (String name : List.of("a b#c'd", "-dash", "@at", "x".repeat(250))) {
        Run.of(
                "transcribe",
                "-o",
                out,
                "--",
                Fixtures.loop(out.resolve("in").resolve(name + ".wav"), 0.5))
            .succeeded();
        assertThat(Files.readAllLines(out.resolve(name).resolve("hits.csv")).get(1))
            .matches("0\\.\\d{5},[a-z-]+,\\d+,\\d+");
      }
    } finally {
      Locale.setDefault(usual);
    }
  }
}
