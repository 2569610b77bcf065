package io.drumfactor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.engine.Kit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KitCommandTest {
  @TempDir Path folder;
  private Path sounds;
  private Path kit;

  @BeforeEach
  void recordSounds() throws IOException {
    sounds = folder.resolve("sounds");
    kit = folder.resolve("my.kit");
    Fixtures.wav(sounds.resolve("kick/one.wav"), 44100, take(44100, 60, 1));
    Fixtures.wav(sounds.resolve("kick/take.wav"), 48000, take(48000, 60, 3), take(48000, 60, 3));
    Fixtures.wav(sounds.resolve("bell/one.wav"), 22050, take(22050, 3000, 1));
    Files.writeString(sounds.resolve("bell/notes.txt"), "not audio");
  }

  @Test
  void aKitIsLearnedAndNamesTheHitsOfOtherCommands() throws IOException {
    assertThat(Run.of("kit", sounds, "-o", kit).succeeded().out())
        .contains("bell: 1 hit in 1 file", "kick: 4 hits in 2 files");
    Path bells = Fixtures.wav(folder.resolve("bells.wav"), 44100, take(44100, 3000, 2));
    Run.of("decompose", bells, "--kit", kit, "--iterations", 8, "-o", folder.resolve("d"))
        .succeeded();
    assertThat(folder.resolve("d/bells/onsets.txt")).content().contains("bell");
    Run.of("transcribe", bells, "--kit", kit, "--method", "pfnmf", "-o", folder.resolve("t"))
        .succeeded();
    assertThat(Files.readAllLines(folder.resolve("t/bells/onsets.txt")))
        .hasSize(2)
        .allMatch(line -> line.contains("bell"));
  }

  @Test
  void everyBadFileIsNamedOnceAndNothingIsWritten() throws IOException {
    Path silent = Fixtures.wav(sounds.resolve("kick/silent.wav"), 44100, new float[100]);
    Run.of("kit", sounds, "-o", kit).refused(1, silent, "is silent");
    Path broken = Files.writeString(sounds.resolve("bell/broken.wav"), "no audio here at all");
    assertThat(Run.of("kit", sounds, "-o", kit).err())
        .containsOnlyOnce(silent.toString())
        .containsOnlyOnce(broken.toString());
    assertThat(Fixtures.names(folder)).containsExactly("sounds");
  }

  @Test
  void aFolderWithoutLabelsIsShownTheLayout() {
    Run.of("kit", sounds.resolve("kick"), "-o", kit)
        .refused(1, "LABEL", Path.of("snare", "take.wav"));
    Run.of("kit", folder.resolve("absent"), "-o", kit).refused(1, "absent", "no such");
  }

  @Test
  void onlyAKitIsReplacedAndOnlyByForce() throws IOException {
    Run.of("kit", sounds, "-o", kit).succeeded();
    Files.move(sounds.resolve("bell"), sounds.resolve("chime"));
    Run.of("kit", sounds, "-o", kit).refused(1, kit, "--force");
    assertThat(Kit.open(kit).labels()).containsExactly("bell", "kick");
    Run.of("kit", sounds, "-o", kit, "--force").succeeded();
    assertThat(Kit.open(kit).labels()).containsExactly("chime", "kick");
    Path other = Files.writeString(folder.resolve("other.txt"), "keep me");
    Run.of("kit", sounds, "-o", other, "--force").refused(1, other, "not a kit");
    assertThat(other).hasContent("keep me");
    Run.of("kit", sounds, "-o", sounds, "--force").refused(1, sounds, "not a kit");
  }

  /** A decaying tone, struck every half second. */
  private static float[] take(int rate, double hertz, int hits) {
    float[] samples = new float[hits * rate / 2];
    for (int i = 0; i < samples.length; i++) {
      double t = (double) (i % (rate / 2)) / rate;
      samples[i] = (float) (0.5 * Math.exp(-t / 0.04) * Math.sin(2 * Math.PI * hertz * t));
    }
    return samples;
  }
}
