package io.drumfactor.engine.separate.masks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.engine.io.npy.NpzResource;
import io.drumfactor.kernels.Backend;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.array.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class MaskNetworkTest {
  private static final NpzResource PROBE =
      new NpzResource(MaskNetworkTest.class, "masks-probe.npz");
  private static final int PICTURES = 5;

  private static float[][] split(float[] values, int count) {
    int size = values.length / count;
    float[][] pieces = new float[count][];
    Arrays.setAll(pieces, i -> Arrays.copyOfRange(values, i * size, (i + 1) * size));
    return pieces;
  }

  @ParameterizedTest
  @EnumSource(names = {"SIMD", "SCALAR"})
  void givesPyTorchsMasksEachTimeItRuns(Backend backend) {
    float[] kinds = PROBE.floats("kinds");
    float[][] pictures = split(PROBE.floats("pictures"), 1 + kinds.length);
    float[][] timing = split(PROBE.floats("timing"), kinds.length);
    List<SourceClues> sources = new ArrayList<>();
    for (int source = 0; source < kinds.length; source++) {
      sources.add(
          new SourceClues(
              (int) kinds[source], split(pictures[1 + source], PICTURES), timing[source]));
    }
    int frames = timing[0].length / SourceClues.TIMING_ROWS;
    int reach = (int) PROBE.floats("reach")[0];
    float[][] expected = split(PROBE.floats("masks"), kinds.length * MaskBands.COUNT);
    MaskNetwork network = new MaskNetwork(Kernels.of(backend));

    for (int run = 0; run < 2; run++) {
      float[][] masks = network.masks(new Clues(frames, split(pictures[0], PICTURES), sources));

      for (int row = 0; row < expected.length; row++) {
        int from = row % MaskBands.COUNT * frames;
        assertThat(
                Arrays.copyOfRange(
                    masks[row / MaskBands.COUNT], from + reach, from + frames - reach))
            .containsExactly(expected[row], within(0.001f));
      }
    }
  }

  private static MaskSource source(int kind, int frames, Random random, double... hits) {
    return new MaskSource(kind, hits, Rows.uniform(MaskBands.COUNT * frames, 0, 0.3f, random));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, Strip.FRAMES, Strip.FRAMES + 1, 131})
  void masksAddUpToOneWhateverTheOrderOfTheSources(int frames) {
    Random random = new Random(frames);
    float[] magnitudes = Rows.uniform(MaskBands.COUNT * frames, 0, 1, random);
    float[] fit = Rows.uniform(magnitudes.length, 0.5f, 2, random);
    List<MaskSource> sources =
        List.of(
            source(0, frames, random, -2.5, 0.3, frames + 0.5),
            source(MaskSource.UNKNOWN_DRUM, frames, random, 1, 1),
            source(MaskSource.NO_DRUM, frames, random));
    Kernels kernels = Kernels.auto();
    MaskNetwork network = new MaskNetwork(kernels);

    float[][] masks = network.masks(Clues.of(magnitudes, fit, sources, kernels));
    float[][] reversed = network.masks(Clues.of(magnitudes, fit, sources.reversed(), kernels));

    assertThat(reversed[2]).containsExactly(masks[0], within(1e-3f));
    Rows.add(masks[0], masks[1]);
    Rows.add(masks[0], masks[2]);
    assertThat(masks[0]).containsExactly(Rows.filled(magnitudes.length, 1), within(1e-5f));
  }

  @Test
  void aHiddenStrokeIsToldTheLevelOfTheExposedOnes() {
    int frames = 60;
    float[] magnitudes = Rows.filled(MaskBands.COUNT * frames, 0.1f);
    float[] shares = Rows.filled(magnitudes.length, 1);
    magnitudes[30] = 1;
    shares[30] = 0.05f;

    SourceClues clues =
        Clues.of(
                magnitudes,
                Rows.filled(shares.length, 1),
                List.of(new MaskSource(2, new double[] {10, 30, 50}, shares)),
                Kernels.auto())
            .ofSources()
            .getFirst();

    // 20 dB is a step of 1.5 in this picture.
    assertThat(clues.pictures()[SourceClues.EXPOSED][30]).isCloseTo(-1.5f, within(0.01f));
    assertThat(clues.pictures()[SourceClues.EXPOSED][10]).isCloseTo(0, within(0.01f));
  }
}
