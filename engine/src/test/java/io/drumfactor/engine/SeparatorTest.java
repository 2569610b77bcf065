package io.drumfactor.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.engine.metrics.StemMetrics;
import io.drumfactor.engine.testing.Sounds;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeparatorTest {
  private static final double[] KICKS = {0, 0.5, 0.62};
  private static final double[] SNARES = {0.25, 0.75};
  private static final double[] HIHATS = {0, 0.125, 0.375, 0.5, 0.875};

  private static List<Hit> score(double shift) {
    List<Hit> hits = new ArrayList<>();
    Map.of("kick", KICKS, "snare", SNARES, "hihat", HIHATS)
        .forEach(
            (label, times) ->
                Arrays.stream(times).forEach(time -> hits.add(new Hit(time + shift, label, 100))));
    return hits;
  }

  private static float[] loop(int rate) {
    return Arrays.copyOf(
        new Sounds(rate, 1.2).kick(KICKS).snare(SNARES).hihat(HIHATS).samples(), rate + 1);
  }

  private static Stems separate(SeparateOptions.Builder options, int rate, float[]... channels)
      throws IOException {
    Stems stems = new Stems();
    new Separator(options.build())
        .separate(Recording.of(channels, rate), score(0), stems, Progress.NONE);
    return stems;
  }

  private static StemMetrics.Scores scores(
      Stems stems, String label, Sounds truth, double[] onsets) {
    float[][] found = {stems.all.get(label)[0]};
    return StemMetrics.compare(
        Recording.of(new float[][] {Arrays.copyOf(truth.samples(), found[0].length)}, 44100),
        List.of(Recording.of(found, 44100)),
        onsets);
  }

  private static void assertAddsUp(Stems stems, float[]... input) {
    for (int channel = 0; channel < input.length; channel++) {
      float[] sum = new float[input[channel].length];
      for (float[][] stem : stems.all.values()) {
        assertThat(stem[channel]).hasSameSizeAs(sum);
        Rows.add(sum, stem[channel]);
      }
      Rows.subtract(sum, input[channel]);
      assertThat(Math.max(Rows.max(sum, 0, sum.length), -Rows.min(sum, 0, sum.length)))
          .isLessThan(1e-5f);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "44100,1,TRANSIENT,0",
    "48000,2,TRANSIENT,3",
    "44100,2,GRIFFIN_LIM,3",
    "48000,1,MIXTURE,0",
    "8000,1,TRANSIENT,0"
  })
  void stemsAndResidualAddUpToAFullScaleInput(
      int rate, int channels, SeparateOptions.Phase phase, int iterations) throws IOException {
    float[] samples = loop(rate);
    float peak =
        Math.max(Rows.max(samples, 0, samples.length), -Rows.min(samples, 0, samples.length));
    for (int i = 0; i < samples.length; i++) {
      samples[i] /= peak;
    }
    float[][] input = Collections.nCopies(channels, samples).toArray(float[][]::new);

    Stems stems =
        separate(SeparateOptions.builder().phase(phase).phaseIterations(iterations), rate, input);

    assertThat(stems.all).containsOnlyKeys("kick", "snare", "hihat", "residual");
    assertAddsUp(stems, input);
    assertThat(stems.energy("residual", 0))
        .isLessThan(0.01 * StemMetrics.energy(samples, 0, samples.length));
  }

  @Test
  void aClapThatIsAlwaysOnASnareLeavesItItsBody() throws IOException {
    Stems stems = new Stems();
    List<Hit> score = List.of(new Hit(0.2, "snare", 100), new Hit(0.2, "clap", 100));

    new Separator(SeparateOptions.builder().build())
        .separate(new Sounds(44100, 1).snare(0.2).recording(), score, stems, Progress.NONE);

    assertThat(stems.energy("snare", 0)).isGreaterThan(3 * stems.energy("clap", 0));
  }

  @Test
  void restoringTransientsLowersThePreEcho() throws IOException {
    Sounds kicks = new Sounds(44100, 1.2).kick(KICKS);

    StemMetrics.Scores restored =
        scores(separate(SeparateOptions.builder(), 44100, loop(44100)), "kick", kicks, KICKS);
    StemMetrics.Scores plain =
        scores(
            separate(
                SeparateOptions.builder().phase(SeparateOptions.Phase.MIXTURE), 44100, loop(44100)),
            "kick",
            kicks,
            KICKS);

    assertThat(restored.distortion()).isGreaterThan(25);
    assertThat(restored.preEcho()).isLessThan(plain.preEcho() - 2);
  }

  @Test
  void aHihatPannedLeftStaysThere() throws IOException {
    float[] right =
        Arrays.copyOf(new Sounds(44100, 1.2).kick(KICKS).snare(SNARES).samples(), 44101);

    Stems stems = separate(SeparateOptions.builder(), 44100, loop(44100), right);

    assertThat(stems.energy("hihat", 1)).isLessThan(1e-3 * stems.energy("hihat", 0));
  }

  @Test
  void channelsInOppositePhaseAreStillSeparated() throws IOException {
    float[] right = new float[44101];
    Rows.subtract(right, loop(44100));

    Stems stems = separate(SeparateOptions.builder(), 44100, loop(44100), right);

    assertThat(scores(stems, "snare", new Sounds(44100, 1.2).snare(SNARES), SNARES).distortion())
        .isGreaterThan(20);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.012, 0.045})
  void aLateScoreIsMovedOntoTheAttacksAndSamplesStartThere(double lateness) throws IOException {
    Separation result =
        new Separator(SeparateOptions.defaults())
            .separate(
                Recording.of(new float[][] {loop(44100)}, 44100),
                score(lateness),
                new Stems(),
                Progress.NONE);

    assertThat(
            result.transcription().hits().stream()
                .filter(hit -> hit.label().equals("snare"))
                .mapToDouble(Hit::seconds)
                .toArray())
        .containsExactly(SNARES, within(0.002));
    float[] sample = result.sample("snare")[0];
    assertThat(Rows.max(sample, 0, 441)).isGreaterThan(0.5f * Rows.max(sample, 0, sample.length));
    assertThat(sample.length).isBetween(4000, 22050);
    assertThat(Math.abs(sample[sample.length - 1])).isZero();
  }

  @Test
  void aHeldToneGoesToTheResidual() throws IOException {
    Sounds song = new Sounds(44100, 1.2).kick(KICKS).snare(SNARES).hihat(HIHATS).sine(440, 0.2);

    Stems stems = separate(SeparateOptions.builder().bandComponents(8), 44100, song.samples());

    assertThat(
            scores(stems, "residual", new Sounds(44100, 1.2).sine(440, 0.2), new double[0])
                .distortion())
        .isGreaterThan(12);
  }

  @Test
  void segmentsJoinWithoutASeamAtAnyNumberOfThreads() throws IOException {
    double[] kicks = IntStream.range(0, 70).mapToDouble(i -> 0.1 + 0.25 * i).toArray();
    float[][] input = {new Sounds(11025, 18).kick(kicks).samples()};
    Stems alone = new Stems();
    Stems shared = new Stems();

    new Separator(SeparateOptions.defaults())
        .separate(Recording.of(input, 11025), alone, Progress.NONE);
    try (Workers workers = Workers.start(3)) {
      new Separator(SeparateOptions.defaults(), Kernels.auto().on(workers))
          .separate(Recording.of(input, 11025), shared, Progress.NONE);
    }

    assertAddsUp(alone, input);
    assertThat(alone.energy("residual", 0)).isLessThan(1e-6 * alone.energy("kick", 0));
    assertThat(shared.all.get("kick")).isDeepEqualTo(alone.all.get("kick"));
  }
}
