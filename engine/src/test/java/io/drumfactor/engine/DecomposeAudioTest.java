package io.drumfactor.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.engine.DecomposeOptions.Method;
import io.drumfactor.engine.testing.Sounds;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecomposeAudioTest {
  private static final double[] KICKS = {0, 1, 1.75};
  private static final double[] SNARES = {0.5, 1.5};
  private static final double[] HIHATS = {0.25, 0.75, 1.25, 2};
  private static final double TOLERANCE = 0.029;

  @ParameterizedTest
  @EnumSource
  void everyStrokeIsFoundFromTheBuiltInKit(Method method) {
    Decomposition result =
        run(
            DecomposeOptions.builder()
                .method(method)
                .components(3)
                .fit(nmf -> nmf.iterations(method == Method.SIGMOID ? 240 : 30)),
            loop(44100));
    assertThat(result.labels()).containsExactly("c1", "c2", "c3");
    assertThat(result.hits()).isSortedAccordingTo(Hit.IN_ORDER);
    assertThat(result.hits().getFirst().seconds()).isBetween(0.0, TOLERANCE);
    for (double[] times : List.of(KICKS, SNARES, HIHATS)) {
      for (double time : times) {
        assertThat(result.hits())
            .as("a hit at %s s", time)
            .anyMatch(hit -> Math.abs(hit.seconds() - time) <= TOLERANCE);
      }
    }
    assertThat(result.hits())
        .hasSizeLessThanOrEqualTo(3 * (KICKS.length + SNARES.length + HIHATS.length));
  }

  @ParameterizedTest
  @ValueSource(ints = {44100, 48000})
  void aLearnedKitNamesEachStroke(int rate) {
    List<Hit> hits = run(withOwnKit(), loop(rate)).hits();
    assertThat(times(hits, "kick")).containsExactly(KICKS, within(TOLERANCE));
    assertThat(times(hits, "snare")).containsExactly(SNARES, within(TOLERANCE));
    assertThat(times(hits, "hihat")).containsExactly(HIHATS, within(TOLERANCE));
  }

  @Test
  void anExcerptCountsTimeFromTheWholeInput() {
    Decomposition result = run(withOwnKit(), loop(44100).excerpt(1, 0.7));
    assertThat(times(result.hits(), "kick")).containsExactly(new double[] {1}, within(TOLERANCE));
    assertThat(result.times()[0]).isEqualTo(1 - 10 * 256 / 44100.0, within(1e-9));
  }

  @ParameterizedTest
  @EnumSource
  void silenceHasNoHits(Method method) {
    Decomposition result =
        run(
            DecomposeOptions.builder().method(method).fit(nmf -> nmf.iterations(8)),
            new Sounds(44100, 0.3).recording());
    assertThat(result.hits()).isEmpty();
    assertThat(result.meanAbsoluteError()).isFinite();
  }

  @Test
  void oneSampleIsEnough() {
    Decomposition result =
        run(
            DecomposeOptions.builder().fit(nmf -> nmf.iterations(8)),
            Recording.of(new float[][] {{0.5f}}, 8000));
    assertThat(result.meanAbsoluteError()).isFinite();
    assertThat(result.seconds().keySet()).containsExactly("spectrogram", "factorize", "pick");
  }

  private static Recording loop(int rate) {
    return new Sounds(rate, 2.3).kick(KICKS).snare(SNARES).hihat(HIHATS).recording();
  }

  private static DecomposeOptions.Builder withOwnKit() {
    Kit.Learner learner = Kit.learner();
    learner.add("kick", new Sounds(44100, 0.4).kick(0).recording());
    learner.add("snare", new Sounds(44100, 0.4).snare(0).recording());
    learner.add("hihat", new Sounds(44100, 0.4).hihat(0).recording());
    return DecomposeOptions.builder().kit(learner.build());
  }

  private static Decomposition run(DecomposeOptions.Builder options, Recording recording) {
    return new Decomposer(options.build()).decompose(recording, Progress.NONE);
  }

  private static double[] times(List<Hit> hits, String label) {
    return hits.stream()
        .filter(hit -> hit.label().equals(label))
        .mapToDouble(Hit::seconds)
        .toArray();
  }
}
