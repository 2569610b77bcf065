package io.drumfactor.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.drumfactor.engine.DecomposeOptions.Method;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a caller's own code sees of a job: its thread, its exceptions and its warnings. */
class CallersTest {
  private static final int RATE = 8000;

  /** Bursts of noise over four segments. A chord is held through the second and the third. */
  private static Recording song() {
    float[] samples = new float[70 * RATE];
    Random random = new Random(1);
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) (0.2 * random.nextGaussian() * Math.exp(-(i % (RATE / 2)) / 200.0));
      for (int note = 0; note < 3 && i > 20 * RATE && i < 50 * RATE; note++) {
        samples[i] += (float) (0.1 * Math.sin((0.2 + 0.05 * note + 0.03 * (i / RATE % 3)) * i));
      }
    }
    return Recording.of(new float[][] {samples}, RATE);
  }

  private static List<Hit> score() {
    return IntStream.range(0, 140)
        .mapToObj(i -> new Hit(i / 2.0, i % 2 == 0 ? "snare" : "hihat", 100))
        .toList();
  }

  private static StemSink sink(Consumer<float[][]> each) {
    return new StemSink() {
      @Override
      public void stem(String label, float[][] samples) {
        each.accept(samples);
      }

      @Override
      public void residual(float[][] samples) {
        each.accept(samples);
      }
    };
  }

  @Test
  void segmentsSideBySideGiveTheSameBitsInOrderOnTheCallingThread() throws IOException {
    List<List<Integer>> runs = new ArrayList<>();
    Set<Thread> callers = ConcurrentHashMap.newKeySet();
    for (int threads : new int[] {1, 2, 7}) {
      List<Integer> hashes = new ArrayList<>();
      try (Workers workers = Workers.start(threads)) {
        StemSink sink =
            sink(
                samples -> {
                  callers.add(Thread.currentThread());
                  hashes.add(Arrays.deepHashCode(samples));
                });
        Progress progress = (step, share) -> callers.add(Thread.currentThread()) || share <= 1;
        Separation result =
            new Separator(SeparateOptions.defaults(), Kernels.auto().on(workers))
                .separate(song(), score(), sink, progress);
        Decomposition model = result.transcription().decomposition();
        hashes.add(Arrays.hashCode(model.templates()));
        hashes.add(Arrays.hashCode(model.loss()));
        hashes.add(Arrays.deepHashCode(result.sample("snare")));
      }
      runs.add(hashes);
    }
    assertThat(runs.getFirst()).hasSize(4 * 3 + 3);
    assertThat(runs).containsOnly(runs.getFirst());
    assertThat(callers).containsExactly(Thread.currentThread());
  }

  @ParameterizedTest
  @ValueSource(strings = {"spectrogram", "factorize"})
  void theProgressesOwnExceptionComesBack(String failing) {
    Recording clip = song().excerpt(0, 5);
    for (RuntimeException own :
        List.of(
            new IllegalArgumentException("mine"),
            new UncheckedIOException(new IOException("mine")))) {
      Progress progress =
          (step, share) -> {
            if (step.equals(failing) && share > 0) {
              throw own;
            }
            return true;
          };
      try (Workers workers = Workers.start(2)) {
        Kernels kernels = Kernels.auto().on(workers);
        assertThatThrownBy(
                () ->
                    new Decomposer(DecomposeOptions.defaults(), kernels).decompose(clip, progress))
            .isSameAs(own);
        assertThatThrownBy(
                () ->
                    new Transcriber(TranscribeOptions.defaults(), kernels)
                        .transcribe(clip, progress))
            .isSameAs(own);
        assertThatThrownBy(
                () ->
                    new Separator(SeparateOptions.defaults(), kernels)
                        .separate(song(), score(), sink(samples -> {}), progress))
            .isSameAs(own);
      }
    }
  }

  @Test
  void anOptionThatTheMethodPassesOverIsAWarningInTheResult() {
    float[] matrix = Rows.uniform(200, 0, 1, new Random(1));
    DecomposeOptions.Builder options =
        DecomposeOptions.builder()
            .method(Method.SIGMOID)
            .fit(nmf -> nmf.iterations(8))
            .templateFrames(3);
    Decomposition plain = new Decomposer(options.build()).decompose(matrix, 10, 20, Progress.NONE);
    Decomposition odd =
        new Decomposer(options.fit(nmf -> nmf.beta(2)).build())
            .decompose(matrix, 10, 20, Progress.NONE);

    assertThat(plain.warnings()).isEmpty();
    assertThat(odd.warnings()).containsExactly("`beta` has no effect with `method` sigmoid");
    assertThat(odd.templates()).isEqualTo(plain.templates());
    assertThat(options.method(Method.NMFD).build().warnings()).isEmpty();
  }
}
