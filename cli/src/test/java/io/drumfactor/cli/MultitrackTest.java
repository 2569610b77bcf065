package io.drumfactor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.cli.demo.Loop;
import io.drumfactor.engine.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MultitrackTest {
  private static final float[] LOOP = Arrays.copyOf(Loop.synthesise(), 3 * Loop.RATE);

  @TempDir Path folder;

  /** The loop between two seconds, and silence before. */
  private static float[] part(int from, int to, float gain) {
    float[] part = new float[to * Loop.RATE];
    for (int i = from * Loop.RATE; i < part.length; i++) {
      part[i] = gain * LOOP[i];
    }
    return part;
  }

  @Test
  void aFoldersTracksGiveTheResultOfTheirSum() throws IOException {
    Fixtures.wav(folder.resolve("take/close.wav"), Loop.RATE, part(0, 1, 4));
    Fixtures.wav(folder.resolve("take/overheads.wav"), Loop.RATE, part(1, 3, 4), part(1, 3, 4));
    Path sum = Fixtures.wav(folder.resolve("sum.wav"), Loop.RATE, part(0, 3, 4), part(0, 3, 4));
    Path out = folder.resolve("out");
    Run.of("transcribe", sum, "-o", out).succeeded();

    Run run = Run.of("transcribe", folder.resolve("take"), "--multitrack", "-o", out).succeeded();

    assertThat(out.resolve("take/hits.csv")).hasSameTextualContentAs(out.resolve("sum/hits.csv"));
    assertThat(run.out()).contains("the sum of 2 tracks");
    assertThat(run.err()).contains("overheads.wav is 2.0 s longer than close.wav");
    try (Recording preview = Recording.open(out.resolve("take/preview.wav"))) {
      float[][] heard = new float[2][LOOP.length];
      preview.read(0, LOOP.length, heard);
      float peak = 0;
      for (float sample : LOOP) {
        peak = Math.max(peak, Math.abs(sample));
      }
      assertThat(heard[1]).containsExactly(part(0, 3, 1 / peak), within(1e-4f));
    }
  }

  @Test
  void eachFolderIsARecordingAndIsKnownAgain() throws IOException {
    Path out = folder.resolve("out");
    Object[] line = {
      "separate",
      "--multitrack",
      "--skip-existing",
      "-o",
      out,
      Fixtures.loop(folder.resolve("a/kick.wav"), 1),
      Fixtures.loop(folder.resolve("b/kick.wav"), 1),
      Fixtures.loop(folder.resolve("a/snare.wav"), 1)
    };

    assertThat(Run.of(line).succeeded().out()).contains("2 done");
    assertThat(Fixtures.names(out)).containsExactly("a", "b");
    assertThat(Run.of(line).succeeded().out()).contains("2 skipped");
  }

  @Test
  void aTrackThatCannotBeAddedIsNamed() throws IOException {
    Path out = folder.resolve("out");
    Path kick = Fixtures.loop(folder.resolve("kick.wav"), 1);
    Path slow = Fixtures.wav(folder.resolve("slow.wav"), 48000, part(0, 1, 1));

    Run.of("transcribe", kick, slow, "--multitrack", "-o", out)
        .refused(1, "slow.wav", "48000 Hz", "44100 Hz");
    Run.of("transcribe", kick, folder.resolve("gone.wav"), "--multitrack", "-o", out)
        .refused(1, "gone.wav");
    Run.of("transcribe", "-", "--multitrack", "-o", out).refused(2, "standard input");
  }
}
