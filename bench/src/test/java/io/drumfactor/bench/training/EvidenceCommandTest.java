package io.drumfactor.bench.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.engine.kit.KitFile;
import io.drumfactor.engine.kit.Templates;
import io.drumfactor.engine.kit.View;
import io.drumfactor.engine.transcribe.picker.Evidence;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.array.Rows;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class EvidenceCommandTest {
  private static final int FRAMES = 50;

  @Test
  void answersEachRequestWithTheEnginesOwnEvidence() throws IOException {
    float[] bands = Rows.uniform(FRAMES * View.BANDS.bins(), 0, 1, new Random(1));
    float[] snare = Rows.uniform(View.BANDS.size(), 0, 1, new Random(2));
    ByteArrayOutputStream requests = new ByteArrayOutputStream();
    request(requests, 0, bands);
    request(requests, 0b10, bands, snare);
    ByteArrayOutputStream answers = new ByteArrayOutputStream();

    EvidenceCommand.serve(new ByteArrayInputStream(requests.toByteArray()), answers);

    FloatBuffer answered = ByteBuffer.wrap(answers.toByteArray()).asFloatBuffer();
    Templates own = new Templates(List.of("snare"), view -> snare);
    for (Templates kit : List.of(KitFile.builtIn(), own)) {
      float[] features = new float[Evidence.FEATURES * FRAMES];
      answered.get(features);
      Evidence expected =
          Evidence.of(
              bands.clone(), Evidence.level(bands), kit, kit.equals(own), false, Kernels.auto());
      assertThat(features).containsExactly(expected.features(), within(0.01f));
    }
    assertThat(answered.hasRemaining()).isFalse();
  }

  private static void request(ByteArrayOutputStream bytes, int slots, float[]... arrays)
      throws IOException {
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeInt(FRAMES);
    out.writeInt(slots);
    for (float[] array : arrays) {
      for (float value : array) {
        out.writeFloat(value);
      }
    }
  }
}
