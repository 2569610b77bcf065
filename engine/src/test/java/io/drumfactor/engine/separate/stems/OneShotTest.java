package io.drumfactor.engine.separate.stems;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.engine.testing.Sounds;
import io.drumfactor.kernels.array.Rows;
import org.junit.jupiter.api.Test;

class OneShotTest {
  private static final int RATE = 44100;
  private static final int STEP = RATE / 100;

  private static int end(float[] stem) {
    return OneShot.beforeAnotherStroke(new float[][] {stem}, 0, stem.length, STEP);
  }

  @Test
  void endsBeforeAFaintHihatThatHasLeakedIntoAKick() {
    float[] stem = new Sounds(RATE, 0.4).kick(0).samples();
    Rows.addScaled(stem, new Sounds(RATE, 0.4).hihat(0.2).samples(), 0.03f);

    assertThat(end(stem)).isBetween(18 * STEP, 20 * STEP);
  }

  @Test
  void aStrokeAloneRingsOut() {
    assertThat(end(new Sounds(RATE, 0.4).kick(0).samples())).isEqualTo(40 * STEP);
    assertThat(end(new Sounds(RATE, 0.4).snare(0).wires(0).samples())).isEqualTo(40 * STEP);
  }
}
