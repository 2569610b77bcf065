package io.drumfactor.engine.rhythm.beats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.engine.Recording;
import io.drumfactor.engine.io.npy.NpzResource;
import io.drumfactor.kernels.Backend;
import io.drumfactor.kernels.Kernels;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BarNetworkTest {
  private static final NpzResource PROBE = new NpzResource(BarNetworkTest.class, "bars-probe.npz");
  private static final int RATE = 44100;

  @ParameterizedTest
  @EnumSource(names = {"SIMD", "SCALAR"})
  void givesPyTorchsLogitsFromTheSameSamples(Backend backend) {
    float[] hertz = PROBE.floats("hertz");
    int length = Math.round(PROBE.floats("period")[0] * RATE);
    int beats = hertz.length / 3;
    float[] samples = new float[beats * length];
    for (int wave = 0; wave < hertz.length; wave++) {
      for (int i = 0; i < length; i++) {
        samples[wave / 3 * length + i] +=
            (float) (0.2 * Math.sin(2 * Math.PI * hertz[wave] * i / RATE));
      }
    }
    double[] edges =
        IntStream.rangeClosed(0, beats)
            .mapToDouble(beat -> (double) beat * length / RATE)
            .toArray();

    float[] logits =
        new BarNetwork(Kernels.of(backend)).run(Recording.of(new float[][] {samples}, RATE), edges);

    assertThat(logits).containsExactly(PROBE.floats("logits"), within(0.01f));
  }
}
