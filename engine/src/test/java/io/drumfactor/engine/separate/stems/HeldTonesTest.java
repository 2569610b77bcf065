package io.drumfactor.engine.separate.stems;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.engine.Recording;
import io.drumfactor.engine.spectrum.Stft;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class HeldTonesTest {
  private static final int RATE = 44100;

  /** Of a low tone with this level at each second, all of which the masks gave to a drum. */
  private static double shareGivenBack(DoubleUnaryOperator level) {
    Stft stft = Stft.at(RATE);
    float[] samples = new float[stft.span(330)];
    for (int i = 0; i < samples.length; i++) {
      double second = (double) i / RATE;
      samples[i] = (float) (level.applyAsDouble(second) * Math.sin(2 * Math.PI * 110 * second));
    }
    Mixture mixture =
        Mixture.read(
            Recording.of(new float[][] {samples}, RATE),
            0,
            330,
            stft,
            new BinGroups(stft.bins(), 0.04),
            Workers.callerOnly());
    float[] powers = mixture.powers();
    float[][] weights = {powers.clone(), new float[powers.length]};

    new HeldTones(mixture).giveBack(weights);

    return Rows.sum(weights[1], 0, powers.length) / Rows.sum(powers, 0, powers.length);
  }

  @Test
  void aLevelToneGoesBackToTheResidual() {
    assertThat(shareGivenBack(seconds -> 0.5)).isGreaterThan(0.98);
  }

  @Test
  void aKickThatRingsFromStrokeToStrokeStaysADrum() {
    assertThat(shareGivenBack(second -> Math.exp(-(second % 0.6) / 1.5))).isLessThan(0.01);
  }
}
