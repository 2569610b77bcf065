package io.drumfactor.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.drumfactor.engine.DecomposeOptions.Method;
import io.drumfactor.engine.io.npy.NpzReader;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.Workers;
import io.drumfactor.testing.Matrices;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecomposeMatrixTest {
  private static final int BINS = 9;
  private static final int FRAMES = 80;
  private static final int COMPONENTS = 3;
  private static final int LAGS = 20;

  private final float[] matrix = Matrices.random(BINS * FRAMES, 1);

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(names = "NMF", mode = EnumSource.Mode.EXCLUDE)
  void fixedTemplatesAndRowsStayAsTheyStart(Method method) {
    DecomposeOptions.Builder options =
        options(method)
            .start(
                StartingFactors.ofTemplates(
                        Matrices.random(COMPONENTS * BINS * LAGS, 2), COMPONENTS, BINS, LAGS)
                    .withActivations(Matrices.random(COMPONENTS * FRAMES, 3), COMPONENTS, FRAMES))
            .fixedTemplates(0)
            .fit(nmf -> nmf.fixedActivations(1));
    Decomposition start = run(options.fit(nmf -> nmf.iterations(0)));
    Decomposition end = run(options.fit(nmf -> nmf.iterations(16)));
    assertThat(unchanged(start.templates(), end.templates())).containsExactly(0);
    assertThat(unchanged(start.activations(), end.activations())).containsExactly(1);
  }

  @ParameterizedTest
  @EnumSource(names = "NMF", mode = EnumSource.Mode.EXCLUDE)
  void givenTemplatesAreScaledToAPeakOfOneAndActivationsAreKept(Method method) {
    float[] activations = Matrices.impulses(FRAMES, 3, 40);
    for (int t = 0; t < FRAMES; t++) {
      activations[t] = 0.01f + activations[t] / 2;
    }
    float[] templates = new float[BINS * 2];
    Arrays.fill(templates, 2);
    templates[0] = 8;
    StartingFactors start =
        StartingFactors.ofTemplates(templates, 1, BINS, 2).withActivations(activations, 1, FRAMES);
    Decomposition result =
        run(DecomposeOptions.builder().method(method).start(start).fit(nmf -> nmf.iterations(0)));
    assertThat(result.templates()).startsWith(1).containsOnly(1, 0.25f);
    assertThat(result.activations()).containsExactly(activations, within(1e-6f));
  }

  @ParameterizedTest
  @EnumSource(names = "NMF", mode = EnumSource.Mode.EXCLUDE)
  void anyNumberOfThreadsGivesTheSameBits(Method method) {
    // Large enough that the steps over the components are shared out too.
    float[] data = Matrices.random(7 * 7001, 2);
    DecomposeOptions options = options(method).fit(nmf -> nmf.iterations(8)).build();
    Decomposition alone = new Decomposer(options).decompose(data, 7, 7001, Progress.NONE);
    for (int threads : new int[] {2, 3}) {
      try (Workers workers = Workers.start(threads)) {
        Decomposition shared =
            new Decomposer(options, Kernels.auto().on(workers))
                .decompose(data, 7, 7001, Progress.NONE);
        assertThat(shared.templates()).isEqualTo(alone.templates());
        assertThat(shared.activations()).isEqualTo(alone.activations());
        assertThat(shared.loss()).isEqualTo(alone.loss());
      }
    }
  }

  @Test
  void eachSigmoidOptionReachesTheSolver() {
    List<List<Double>> losses =
        Stream.of(
                sigmoid(),
                sigmoid().fit(nmf -> nmf.seed(1)),
                sigmoid().fit(nmf -> nmf.set("strategy", 0)),
                sigmoid().fit(nmf -> nmf.set("strategy", 1)),
                sigmoid().fit(nmf -> nmf.set("strategy", 3)),
                sigmoid().fit(nmf -> nmf.set("gamma", 1)),
                sigmoid().fit(nmf -> nmf.set("finalAlpha", 0.1)),
                sigmoid().fit(nmf -> nmf.set("warmUp", false)),
                sigmoid().fit(nmf -> nmf.set("constantRate", true)),
                sigmoid().fit(nmf -> nmf.set("normalisation", false)))
            .map(options -> Arrays.stream(run(options).loss()).boxed().toList())
            .toList();
    assertThat(losses)
        .doesNotHaveDuplicates()
        .allSatisfy(loss -> assertThat(loss).hasSize(16).allMatch(Double::isFinite));
  }

  @ParameterizedTest
  @EnumSource(names = "NMF", mode = EnumSource.Mode.EXCLUDE)
  void savedFactorsOpenAsTheyWere(Method method) throws IOException {
    Path file = folder.resolve("factors.npz");
    Decomposition saved = run(options(method));
    saved.save(file);
    Decomposition opened =
        run(
            DecomposeOptions.builder()
                .method(method)
                .start(StartingFactors.open(file))
                .fit(nmf -> nmf.iterations(0)));
    assertThat(opened.shape()).isEqualTo(new Shape(BINS, FRAMES, COMPONENTS, LAGS));
    assertThat(opened.templates()).containsExactly(saved.templates(), within(1e-6f));
    assertThat(opened.activations()).isEqualTo(saved.activations());
    try (NpzReader reader = NpzReader.open(file)) {
      assertThat(reader.floats("X").values()).isEqualTo(matrix);
      assertThat(reader.doubles("loss")).isEqualTo(saved.loss());
    }
  }

  @ParameterizedTest
  @EnumSource(names = "NMF", mode = EnumSource.Mode.EXCLUDE)
  void zerosAndSingleValuesGiveFiniteFactors(Method method) {
    Decomposer decomposer = new Decomposer(options(method).fit(nmf -> nmf.iterations(80)).build());
    for (Decomposition result :
        List.of(
            decomposer.decompose(new float[BINS * FRAMES], BINS, FRAMES, Progress.NONE),
            decomposer.decompose(
                Matrices.impulses(BINS * FRAMES, FRAMES - 1), BINS, FRAMES, Progress.NONE),
            decomposer.decompose(new float[] {0.5f}, 1, 1, Progress.NONE))) {
      for (double[] values :
          List.of(
              result.loss(),
              Matrices.widen(result.templates()),
              Matrices.widen(result.activations()))) {
        assertThat(Arrays.stream(values)).allMatch(Double::isFinite);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(floats = {1e-30f, 1e-6f, 1e7f, 1e30f})
  void nmfdFitsEquallyWellAtExtremeScales(float scale) {
    Decomposition usual = run(options(Method.NMFD));
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] *= scale;
    }
    Decomposition scaled = run(options(Method.NMFD));
    assertThat(scaled.data()).isEqualTo(FloatBuffer.wrap(matrix));
    assertThat(scaled.meanAbsoluteError() / scale)
        .isCloseTo(usual.meanAbsoluteError(), withinPercentage(1));
    assertThat(scaled.loss()[15] / scale).isCloseTo(usual.loss()[15], withinPercentage(1));
  }

  @Test
  void progressCanStopAJob() {
    List<Double> heard = new ArrayList<>();
    Progress untilAQuarter = (step, fraction) -> heard.add(fraction) && fraction < 0.25;
    Decomposer decomposer = new Decomposer(sigmoid().fit(nmf -> nmf.iterations(8)).build());
    assertThatThrownBy(() -> decomposer.decompose(matrix, BINS, FRAMES, untilAQuarter))
        .isInstanceOf(CancellationException.class)
        .hasMessageContaining("factorize");
    assertThat(heard).containsExactly(0.0, 0.125, 0.25);
  }

  @Test
  void anInterruptStopsAJobAndStaysSet() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> run(sigmoid())).isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  private static DecomposeOptions.Builder sigmoid() {
    return options(Method.SIGMOID);
  }

  private static DecomposeOptions.Builder options(Method method) {
    return DecomposeOptions.builder()
        .method(method)
        .components(COMPONENTS)
        .templateFrames(LAGS)
        .fit(nmf -> nmf.iterations(16));
  }

  private Decomposition run(DecomposeOptions.Builder options) {
    return new Decomposer(options.build()).decompose(matrix, BINS, FRAMES, Progress.NONE);
  }

  /** The components whose part of a factor is the same in both. */
  private static int[] unchanged(float[] before, float[] after) {
    int size = before.length / COMPONENTS;
    return IntStream.range(0, COMPONENTS)
        .filter(
            k -> Arrays.equals(before, k * size, (k + 1) * size, after, k * size, (k + 1) * size))
        .toArray();
  }
}
