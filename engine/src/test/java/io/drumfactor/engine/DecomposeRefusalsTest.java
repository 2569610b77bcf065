package io.drumfactor.engine;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.drumfactor.engine.io.npy.NpzWriter;
import io.drumfactor.engine.testing.Sounds;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.testing.Matrices;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecomposeRefusalsTest {
  private final float[] matrix = Matrices.random(6, 1);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(floats = {-1, Float.NaN, Float.POSITIVE_INFINITY})
  void aBadEntryIsNamed(float value) {
    matrix[5] = value;
    assertRefused(() -> run(DecomposeOptions.builder()), "entry [1, 2] is " + value);
  }

  @Test
  void aMaskMustFitAndLeaveSomething() {
    DecomposeOptions.Builder nmfd = DecomposeOptions.builder().method(DecomposeOptions.Method.NMFD);
    assertRefused(() -> run(nmfd.mask(new Matrix(matrix, 3, 2))), "the mask is 3 x 2", "2 x 3");
    assertRefused(
        () -> run(nmfd.mask(new Matrix(Rows.filled(6, Float.NaN), 2, 3))), "the mask holds NaN");
    assertRefused(() -> run(nmfd.mask(new Matrix(new float[6], 2, 3))), "every cell is missing");
  }

  @Test
  void aKitCannotStartAMatrix() {
    Kit.Learner learner = Kit.learner();
    learner.add("kick", new Sounds(44100, 0.3).kick(0).recording());
    assertRefused(
        () -> run(DecomposeOptions.builder().kit(learner.build())), "a kit describes audio");
  }

  @ParameterizedTest
  @CsvSource({
    "W, 1 3 2, 1, 'is 1 x 3 x 2, but this input needs 1 x 2 x 2'",
    "H, 2 4, 1, 'is 2 x 4, but this input needs 2 x 3'",
    "G, 2 4, -1, 'is 2 x 4, but this input needs 2 x 3'",
    "W, 2 3, 1, 'W must be K x N x L, but it is 2 x 3'",
    "H, 0 3, 1, 'H must be K x T, but it is 0 x 3'",
    "H, 2 3, -1, H holds -1.0",
    "G, 2 3, NaN, G holds NaN",
    "W, 1 2 2, Infinity, W holds Infinity",
    "W, 257 2 2, 1, 257",
    "W, 1 2 2049, 1, 2049",
    "X, 2 3, 1, holds none of the arrays"
  })
  void badStartingFactorsAreRefusedByName(String name, String axes, float value, String cause)
      throws IOException {
    int[] shape = Arrays.stream(axes.split(" ")).mapToInt(Integer::parseInt).toArray();
    float[] values = new float[Arrays.stream(shape).reduce(1, Math::multiplyExact)];
    Arrays.fill(values, value);
    Path file = folder.resolve("start.npz");
    try (NpzWriter writer = new NpzWriter(file)) {
      writer.put(name, values, shape);
    }
    assertRefused(
        () -> run(DecomposeOptions.builder().start(StartingFactors.open(file))),
        "start.npz",
        cause);
  }

  @Test
  void startingFactorsMustExistAndAgree() {
    assertRefused(() -> StartingFactors.open(folder.resolve("absent.npz")), "absent.npz");
    assertRefused(
        () -> StartingFactors.ofTemplates(matrix, 1, 2, 3).withActivations(matrix, 2, 3),
        "disagree on K");
    assertRefused(
        () ->
            run(
                DecomposeOptions.builder()
                    .components(3)
                    .start(StartingFactors.ofActivations(matrix, 2, 3))),
        "needs 3 x 3");
  }

  @Test
  void aCallersMistakesAreIllegalArguments() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                new Decomposer(DecomposeOptions.defaults()).decompose(matrix, 2, 4, Progress.NONE));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> StartingFactors.ofTemplates(matrix, 1, 2, 2));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DecomposeOptions.builder().fit(nmf -> nmf.set("strategy", 4)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DecomposeOptions.builder().fit(nmf -> nmf.set("gamma", Double.NaN)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DecomposeOptions.builder().components(2).fixedTemplates(2).build());
  }

  private void run(DecomposeOptions.Builder options) {
    new Decomposer(options.fit(nmf -> nmf.iterations(1)).build())
        .decompose(matrix, 2, 3, Progress.NONE);
  }

  private static void assertRefused(ThrowingCallable call, String... words) {
    assertThatThrownBy(call)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(words)
        .hasMessageNotContaining("\n");
  }
}
