package io.drumfactor.engine.separate.stems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.engine.metrics.StemMetrics;
import io.drumfactor.engine.spectrum.Stft;
import io.drumfactor.engine.testing.Sounds;
import io.drumfactor.kernels.array.Rows;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PhaseRestorerTest {
  private static final Stft STFT = new Stft(512);

  @Property(tries = 20, seed = "1")
  void theInverseUndoesTheTransformAwayFromTheEnds(
      @ForAll long seed, @ForAll @IntRange(min = 5, max = 12) int frames) {
    float[] samples = Rows.uniform(STFT.span(frames), -1, 1, new Random(seed));

    float[] again = STFT.synthesise(STFT.analyse(samples));

    int end = samples.length - 3 * STFT.hop();
    assertThat(Arrays.copyOfRange(again, 3 * STFT.hop(), end))
        .containsExactly(Arrays.copyOfRange(samples, 3 * STFT.hop(), end), within(1e-5f));
  }

  @Test
  void enforcedSilenceLeavesLessPreEchoThanGriffinLimAtTheSameConsistency() {
    float[] truth = new Sounds(11025, 0.5).snare(512 / 11025.0).samples();
    double[] preEcho = new double[2];
    for (int method = 0; method < 2; method++) {
      float[][] spectra = STFT.analyse(truth);
      for (float[] spectrum : spectra) {
        float[] magnitudes = Stft.magnitudes(spectrum);
        for (int i = 0; i < spectrum.length; i++) {
          spectrum[i] = i % 2 == 0 ? magnitudes[i / 2] : 0;
        }
      }
      PhaseRestorer restorer = new PhaseRestorer(STFT, spectra, 512 * method);
      restorer.iterate(100);
      preEcho[method] = StemMetrics.energy(restorer.signal(), 0, 512);
      assertThat(StemMetrics.consistency(restorer.signal(), truth, STFT)).isLessThan(-15);
    }
    assertThat(preEcho[1]).isLessThan(preEcho[0] / 10);
  }
}
