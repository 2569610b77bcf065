package io.drumfactor.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.engine.kit.View;
import io.drumfactor.engine.testing.Sounds;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.testing.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PfnmfTest {
  private static final double[] KICKS = {0, 1.003};
  private static final double[] SNARES = {0.507, 1.5};
  private static final double[] HIHATS = {0.25, 0.754, 1.25, 1.76};

  @ParameterizedTest
  @CsvSource({"44100, 10, ROW", "48000, 0, ROW", "44100, 10, RISE"})
  void eachHitIsNamedAndSitsOnItsAttack(int rate, int rank, TranscribeOptions.Novelty novelty) {
    List<Hit> hits =
        transcribe(options().kit(ownKit()).harmonicRank(rank).novelty(novelty), loop(rate)).hits();
    assertThat(times(hits, "kick")).containsExactly(KICKS, within(0.003));
    assertThat(times(hits, "snare")).containsExactly(SNARES, within(0.003));
    assertThat(times(hits, "tick")).containsExactly(HIHATS, within(0.003));
  }

  @Test
  void theDrumsStayFixedWhileTheLossFallsUntilItSettles() {
    Kit kit = ownKit();
    Decomposition fit = transcribe(options().kit(kit).harmonicRank(2), loop(44100)).decomposition();
    assertThat(fit.labels()).containsExactly("kick", "snare", "tick", "harmonic-1", "harmonic-2");
    assertThat(fit.seconds()).containsKeys("spectrogram", "factorize", "pick");
    int bins = fit.shape().bins();
    for (int k = 0; k < 5; k++) {
      assertThat(Rows.sum(fit.templates(), k * bins, (k + 1) * bins)).isCloseTo(1, within(1e-4));
    }
    double[] spectra = Matrices.widen(kit.templates().views().apply(View.SPECTRUM));
    assertThat(Matrices.relativeError(Arrays.copyOf(fit.templates(), 3 * bins), spectra))
        .isLessThan(1e-4);
    double[] loss = fit.loss();
    for (int i = 1; i < loss.length; i++) {
      double share = (loss[i - 1] - loss[i]) / (loss[0] - loss[i]);
      assertThat(share).isPositive();
      assertThat(share <= 0.001).isEqualTo(i == loss.length - 1);
    }
  }

  @Test
  void aKickOnlyLoopYieldsOnlyKicks() {
    List<Hit> hits = transcribe(options(), new Sounds(44100, 2).kick(KICKS).recording()).hits();
    assertThat(hits).extracting(Hit::label).containsExactly("kick", "kick");
  }

  @Test
  void aKickAndAHihatStruckTogetherAreBothFound() {
    Recording loop = new Sounds(44100, 2).kick(0.25, 1.25).hihat(HIHATS).recording();
    List<Hit> hits = transcribe(options(), loop).hits();
    assertThat(times(hits, "kick")).containsExactly(new double[] {0.25, 1.25}, within(0.003));
    assertThat(times(hits, "hihat")).containsExactly(HIHATS, within(0.003));
  }

  @Test
  void anExcerptCountsFromTheWholeInput() {
    List<Hit> hits = transcribe(options().kit(ownKit()), loop(44100).excerpt(1.003, 0.9)).hits();
    assertThat(times(hits, "kick")).containsExactly(new double[] {1.003}, within(0.003));
    assertThat(hits).allMatch(hit -> hit.seconds() >= 1.0029 && hit.seconds() <= 1.903);
  }

  @Test
  void aSofterHitHasALowerVelocity() {
    float[] samples = new Sounds(44100, 2).kick(KICKS).samples();
    for (int i = 44100; i < samples.length; i++) {
      samples[i] *= 0.5f;
    }
    List<Hit> hits = transcribe(options(), mono(samples)).hits();
    assertThat(hits.get(1).velocity()).isLessThan(hits.get(0).velocity() - 20);
  }

  @ParameterizedTest
  @ValueSource(floats = {0, 0.3f})
  void silenceAndSteadyNoiseYieldNoHits(float level) {
    SplittableRandom random = new SplittableRandom(1);
    float[] samples = new float[88200];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = level * (random.nextFloat() - 0.5f);
    }
    assertThat(transcribe(options(), mono(samples)).hits()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(floats = {0, 0.5f})
  void oneSampleGivesFiniteFactors(float sample) {
    Transcription result = transcribe(options(), mono(new float[] {sample}));
    Decomposition fit = result.decomposition();
    assertThat(Rows.sum(fit.activations(), 0, fit.activations().length)).isFinite();
    assertThat(Rows.sum(fit.templates(), 0, fit.templates().length)).isFinite();
    assertThat(result.hits()).allMatch(hit -> hit.seconds() >= 0 && hit.seconds() <= 1.0 / 44100);
  }

  private static TranscribeOptions.Builder options() {
    return TranscribeOptions.builder().method(TranscribeOptions.Method.PFNMF);
  }

  private static Transcription transcribe(TranscribeOptions.Builder options, Recording recording) {
    return new Transcriber(options.build()).transcribe(recording, Progress.NONE);
  }

  private static Recording loop(int rate) {
    return new Sounds(rate, 2).kick(KICKS).snare(SNARES).hihat(HIHATS).recording();
  }

  private static Recording mono(float[] samples) {
    return Recording.of(new float[][] {samples}, 44100);
  }

  private static Kit ownKit() {
    Kit.Learner learner = Kit.learner();
    learner.add("kick", new Sounds(44100, 0.4).kick(0).recording());
    learner.add("snare", new Sounds(44100, 0.4).snare(0).recording());
    learner.add("tick", new Sounds(44100, 0.4).hihat(0).recording());
    return learner.build();
  }

  private static double[] times(List<Hit> hits, String label) {
    return hits.stream()
        .filter(hit -> hit.label().equals(label))
        .mapToDouble(Hit::seconds)
        .toArray();
  }
}
