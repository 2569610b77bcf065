package io.drumfactor.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.engine.testing.Sounds;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DenormalsTest {
  /** On Intel CPUs each operation on a denormal takes over a hundred cycles. */
  @ParameterizedTest
  @EnumSource(names = "NMF", mode = EnumSource.Mode.EXCLUDE)
  void aLongFitOfDigitalSilenceStoresNone(DecomposeOptions.Method method) {
    Recording recording = new Sounds(44100, 1.6).kick(0).snare(1.2).recording();
    DecomposeOptions options =
        DecomposeOptions.builder()
            .method(method)
            .components(3)
            .templateFrames(16)
            .fit(nmf -> nmf.iterations(2000))
            .spectrum(
                method == DecomposeOptions.Method.SIGMOID
                    ? DecomposeOptions.Spectrum.MEL
                    : DecomposeOptions.Spectrum.STFT)
            .build();

    Decomposition result = new Decomposer(options).decompose(recording, Progress.NONE);

    float[] data = new float[result.shape().dataSize()];
    result.data().get(data);
    for (float[] values : List.of(data, result.templates(), result.activations())) {
      assertThat(
              IntStream.range(0, values.length)
                  .filter(
                      i ->
                          values[i] != 0
                              && !(values[i] >= Float.MIN_NORMAL && Float.isFinite(values[i]))))
          .isEmpty();
    }
  }
}
