package io.drumfactor.bench.training;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.cli.demo.Loop;
import io.drumfactor.engine.separate.masks.MaskBands;
import io.drumfactor.engine.separate.masks.MaskSource;
import io.drumfactor.engine.transcribe.picker.Voice;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class CluesCommandTest {
  private static final int SAMPLES = 20 * 512;
  private static final int FRAMES = 20 + 2 * 8;
  private static final int PICTURES = 5 * MaskBands.COUNT * FRAMES;

  @Test
  void answersAScoreWithASourceForEachVoiceAndSilenceWithNone() throws IOException {
    ByteArrayOutputStream requests = new ByteArrayOutputStream();
    request(requests, new float[SAMPLES]);
    request(requests, Arrays.copyOf(Loop.synthesise(), SAMPLES), "hihat", "hihat-open", "kick");
    ByteArrayOutputStream answers = new ByteArrayOutputStream();

    CluesCommand.serve(new ByteArrayInputStream(requests.toByteArray()), answers);

    DataInputStream in = new DataInputStream(new ByteArrayInputStream(answers.toByteArray()));
    assertThat(in.readInt()).isZero();
    assertThat(in.readInt()).isEqualTo(3);
    Floats.read(in, PICTURES);
    for (int kind : new int[] {Voice.HIHAT.index(), Voice.KICK.index(), MaskSource.NO_DRUM}) {
      assertThat(in.readFloat()).isEqualTo(kind);
      // The trainer keeps these in a byte each.
      for (float value : Floats.read(in, PICTURES + 2 * FRAMES)) {
        assertThat(value).isBetween(-3.1f, 3.1f);
      }
    }
    assertThat(in.available()).isZero();
  }

  private static void request(ByteArrayOutputStream bytes, float[] samples, String... labels)
      throws IOException {
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeBoolean(false);
    out.writeInt(samples.length);
    Floats.write(out, samples);
    out.writeInt(labels.length);
    for (String label : labels) {
      out.writeDouble(0);
      out.writeUTF(label);
    }
  }
}
