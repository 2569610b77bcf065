package io.drumfactor.engine.separate.sieve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.engine.io.npy.NpzResource;
import io.drumfactor.engine.spectrum.Stft;
import io.drumfactor.kernels.Backend;
import io.drumfactor.kernels.Kernels;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SieveTest {
  private static final NpzResource PROBE = new NpzResource(SieveTest.class, "sieve-probe.npz");

  private static float[] logits(Kernels kernels, int rate, float[]... channels) {
    Stft stft = Stft.at(rate);
    float[][][] spectra = Arrays.stream(channels).map(stft::analyse).toArray(float[][][]::new);
    return new Sieve(kernels)
        .logits(spectra, new SieveBands(stft.bins(), (double) rate / stft.size()));
  }

  @ParameterizedTest
  @EnumSource(names = {"SIMD", "SCALAR"})
  void givesPyTorchsAnswerEvenToChannelsThatCancel(Backend backend) {
    float[] samples = PROBE.floats("samples");
    float[] inverted = new float[samples.length];
    IntStream.range(0, samples.length).forEach(i -> inverted[i] = -0.5f * samples[i]);

    assertThat(logits(Kernels.of(backend), 44100, samples))
        .containsExactly(PROBE.floats("logits"), within(0.02f));
    assertThat(logits(Kernels.of(backend), 44100, samples, inverted))
        .containsExactly(PROBE.floats("logits"), within(0.02f));
  }

  @ParameterizedTest
  @ValueSource(ints = {8000, 22050, 32000, 44100, 48000, 96000})
  void aHeldToneIsNoDrumAtAnyRate(int rate) {
    float[] tone = new float[Stft.at(rate).span(130)];
    IntStream.range(0, tone.length)
        .forEach(i -> tone[i] = (float) Math.sin(2 * Math.PI * 311 * i / rate));

    int band = (int) Math.round(SieveBands.place(311));
    assertThat(logits(Kernels.auto(), rate, tone)[band * 130 + 65]).isLessThan(-3);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 65, 97})
  void silenceOfAnyLengthGetsFiniteAnswers(int frames) {
    float[] logits = logits(Kernels.auto(), 44100, new float[Stft.at(44100).span(frames)]);

    assertThat(logits).hasSize(SieveBands.COUNT * frames);
    assertThat(IntStream.range(0, logits.length)).allMatch(i -> Float.isFinite(logits[i]));
  }
}
