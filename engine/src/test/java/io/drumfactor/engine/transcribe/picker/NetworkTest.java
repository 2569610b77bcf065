package io.drumfactor.engine.transcribe.picker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.engine.Progress;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.io.npy.NpzResource;
import io.drumfactor.engine.run.Steps;
import io.drumfactor.engine.spectrum.FineBands;
import io.drumfactor.kernels.Backend;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Workers;
import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds the engine's front end and network to the trainer's, which wrote the probe. */
class NetworkTest {
  private static final NpzResource PROBE = new NpzResource(NetworkTest.class, "picker-probe.npz");

  private static FineBands spectra() {
    Recording recording = Recording.of(new float[][] {PROBE.floats("samples")}, 44100);
    return FineBands.of(recording, Workers.callerOnly(), new Steps(Progress.NONE));
  }

  @ParameterizedTest
  @EnumSource(names = {"SIMD", "SCALAR"})
  void givesPyTorchsLogitsEachTimeItRuns(Backend backend) {
    FineBands spectra = spectra();
    Kernels kernels = Kernels.of(backend);
    Network network = new Network(Network.builtIn(kernels), spectra.frames(), kernels);
    Picture.draw(spectra, 0, spectra.loudest(0, spectra.frames()), network.picture(), kernels);
    for (int run = 0; run < 2; run++) {
      assertThat(network.run(PROBE.floats("evidence")))
          .containsExactly(PROBE.floats("logits"), within(0.005f));
    }
  }

  @Test
  void theTrainerGivesTheNmfdTheSameBands() {
    assertThat(spectra().coarse().values()).containsExactly(PROBE.floats("coarse"), within(0.001f));
  }

  @Test
  void theWeightsAreUnderAMegabyte() throws IOException {
    try (InputStream in = Network.class.getResourceAsStream("picker.npz")) {
      assertThat(in.readAllBytes().length).isLessThan(1_000_000);
    }
  }
}
