package io.drumfactor.engine.separate.stems;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.kernels.array.Rows;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class LostMusicTest {
  /** A second for each character: x loses its music, f loses music that is too faint to matter. */
  private static Optional<String> warning(double start, String seconds) {
    int count = seconds.length();
    float[] music = new float[count];
    float[] taken = new float[count];
    for (int i = 0; i < count; i++) {
      music[i] = seconds.charAt(i) == 'f' ? 0.001f : 0.5f;
      taken[i] = music[i] * (seconds.charAt(i) == '.' ? 0.1f : 0.9f);
    }
    LostMusic lost = new LostMusic(start, count);
    lost.add(new LostMusic.Energies(Rows.filled(count, 1), music, taken), 0, count, 0, 1);
    return lost.warning();
  }

  @Test
  void namesEachStretchInTheFilesOwnTime() {
    assertThat(warning(55, "..xx.xxx......xxx"))
        .get()
        .asString()
        .endsWith("from 0:57 to 1:03, 1:09 to 1:12");
  }

  @Test
  void aMomentOrAFaintSoundIsNotWorthAWarning() {
    assertThat(warning(0, ".x.....xx.....ffffff")).isEmpty();
  }

  @Test
  void aLongListIsCut() {
    assertThat(warning(0, "xxx.......".repeat(11)))
        .get()
        .asString()
        .endsWith("1:10 to 1:13, and 3 more");
  }
}
