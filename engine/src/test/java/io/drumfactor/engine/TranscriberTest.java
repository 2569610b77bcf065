package io.drumfactor.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.engine.testing.Sounds;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TranscriberTest {
  private static final double[] KICKS = {0, 1, 1.25, 2};
  private static final double[] SNARES = {0.5, 1.5, 2.5};
  private static final double[] HIHATS = {0, 0.25, 0.75, 1, 1.75, 2.25, 2.75};
  private static final double TOLERANCE = 0.006;

  private static Sounds loop(int rate) {
    return new Sounds(rate, 3.2).kick(KICKS).snare(SNARES).hihat(HIHATS);
  }

  private static List<Hit> hits(Recording recording) {
    return hits(TranscribeOptions.defaults(), recording);
  }

  private static List<Hit> hits(TranscribeOptions options, Recording recording) {
    return new Transcriber(options).transcribe(recording, Progress.NONE).hits();
  }

  private static double[] times(List<Hit> hits, String label) {
    return hits.stream()
        .filter(hit -> hit.label().startsWith(label))
        .mapToDouble(Hit::seconds)
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {44100, 48000, 96000})
  void namesEachStrokeFromSampleZeroOnEvenWhenTwoCoincide(int rate) {
    List<Hit> hits = hits(loop(rate).recording());

    assertThat(times(hits, "kick")).containsExactly(KICKS, within(TOLERANCE));
    assertThat(times(hits, "snare")).containsExactly(SNARES, within(TOLERANCE));
    assertThat(times(hits, "hihat")).contains(HIHATS, within(TOLERANCE));
    assertThat(hits)
        .noneMatch(hit -> hit.label().startsWith("tom") || hit.label().startsWith("cymbal"));
  }

  @Test
  void aKickAloneYieldsOnlyKicks() {
    assertThat(hits(new Sounds(44100, 3).kick(KICKS).recording()))
        .extracting(Hit::label)
        .containsExactly("kick", "kick", "kick", "kick");
  }

  @Test
  void silenceAndSteadyNoiseYieldNothing() {
    assertThat(hits(Recording.of(new float[1][90_000], 44100))).isEmpty();
    assertThat(
            hits(
                Recording.of(
                    new float[][] {Rows.uniform(200_000, -0.3f, 0.3f, new Random(1))}, 44100)))
        .isEmpty();
  }

  @Test
  void theLevelChangesNothingButVelocityFollowsEachStroke() {
    float[] samples = new Sounds(44100, 3).kick(0.1, 1.1, 2.1).samples();
    float[] quiet = new float[samples.length];
    for (int i = 0; i < samples.length; i++) {
      samples[i] *= new float[] {0.3f, 1, 0.6f}[i / 44100];
      quiet[i] = samples[i] / 32;
    }

    List<Hit> hits = hits(Recording.of(new float[][] {samples}, 44100));

    assertThat(hits(Recording.of(new float[][] {quiet}, 44100)))
        .extracting(Hit::velocity)
        .isEqualTo(hits.stream().map(Hit::velocity).toList());
    assertThat(hits.get(2).velocity())
        .isBetween(hits.get(0).velocity() + 15, hits.get(1).velocity() - 15);
  }

  @Test
  void segmentsJoinWithoutLosingOrDoublingAHitAtAnyNumberOfThreads() {
    double[] kicks = IntStream.range(0, 60).mapToDouble(i -> 0.1 + 0.333 * i).toArray();
    Recording recording = new Sounds(22050, 20.2).kick(kicks).recording();

    List<Hit> hits = hits(recording);

    assertThat(times(hits, "")).containsExactly(kicks, within(TOLERANCE));
    try (Workers workers = Workers.start(3)) {
      assertThat(
              new Transcriber(TranscribeOptions.defaults(), Kernels.auto().on(workers))
                  .transcribe(recording, Progress.NONE)
                  .hits())
          .isEqualTo(hits);
    }
  }

  @Test
  void aUsersKitKeepsItsLabelsEvenForASoundThatIsNoneOfOurDrums() {
    Kit.Learner learner = Kit.learner();
    learner.add("Bass Drum", new Sounds(48000, 0.5).kick(0).recording());
    learner.add("hihat", new Sounds(48000, 0.5).hihat(0).recording());
    learner.add("thing", new Sounds(48000, 0.5).snare(0).recording());

    List<Hit> hits =
        hits(TranscribeOptions.builder().kit(learner.build()).build(), loop(44100).recording());

    assertThat(times(hits, "Bass Drum")).containsExactly(KICKS, within(TOLERANCE));
    assertThat(times(hits, "thing")).containsExactly(SNARES, within(2 * TOLERANCE));
  }

  @Test
  void decomposeEstimatesTheNumberOfDrums() {
    Decomposer decomposer =
        new Decomposer(
            DecomposeOptions.builder().estimateComponents().fit(nmf -> nmf.iterations(2)).build());

    assertThat(decomposer.decompose(loop(44100).recording(), Progress.NONE).labels()).hasSize(3);
    assertThat(
            decomposer
                .decompose(new Sounds(44100, 3).kick(KICKS).recording(), Progress.NONE)
                .labels())
        .hasSize(1);
    assertThatThrownBy(() -> decomposer.decompose(new float[4], 2, 2, Progress.NONE))
        .isInstanceOf(BadInputException.class);
  }
}
