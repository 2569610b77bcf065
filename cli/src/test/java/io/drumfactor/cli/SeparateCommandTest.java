package io.drumfactor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Scores;
import io.drumfactor.engine.io.score.OnsetList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeparateCommandTest {
  @TempDir Path folder;
  private Path loop;
  private Path out;

  @BeforeEach
  void makeLoop() throws IOException {
    loop = Fixtures.loop(folder.resolve("loop.wav"), 2.3);
    out = folder.resolve("out");
  }

  @Test
  void transcribesFirstAndEvaluatesAgainstTrueStems() throws IOException {
    Run.of("separate", loop, "-o", out).succeeded();

    assertThat(Fixtures.names(out.resolve("loop/stems")))
        .contains("kick.wav", "snare.wav", "hihat.wav", "residual.wav");
    assertThat(Fixtures.names(out.resolve("loop/samples")))
        .contains("kick.wav", "snare.wav", "hihat.wav");
    assertThat(Fixtures.names(out.resolve("loop"))).contains("onsets.txt", "hits.csv", "drums.mid");
    OnsetList.write(Fixtures.loopHits(2.3), folder.resolve("loop.txt"));
    Files.copy(
        out.resolve("loop/stems/kick.wav"),
        Files.createDirectory(folder.resolve("loop")).resolve("kick.wav"));
    Files.copy(loop, folder.resolve("loop/tom.wav"));
    assertThat(Run.of("evaluate", "stems", folder, out).succeeded().out())
        .containsPattern("kick \\d{2,3}\\.")
        .contains("tom 0.000");
  }

  @ParameterizedTest
  @ValueSource(strings = {"decompose", "transcribe"})
  void anotherCommandsResultIsAScore(String command) throws IOException {
    Run.of(command, loop, "-o", folder.resolve("first")).succeeded();
    List<Hit> score = Scores.read(folder.resolve("first/loop/onsets.txt"));

    Run.of("separate", loop, "--score", folder.resolve("first"), "-o", out).succeeded();

    assertThat(Fixtures.names(out.resolve("loop/samples")))
        .isEqualTo(score.stream().map(hit -> hit.label() + ".wav").distinct().sorted().toList());
  }

  @Test
  void noLabelEscapesItsFolderOrTakesAnothersFile() throws IOException {
    Path score =
        Files.writeString(
            folder.resolve("score.txt"),
            "0\t../../escape\n0.3\tresidual\n0.6\ta/b\n0.9\ta:b\n1.2\tNUL\n1.5\t=1+1\n");

    Run.of("separate", loop, "--score", score, "-o", out).succeeded();

    assertThat(Fixtures.names(out.resolve("loop/stems")))
        .containsExactlyInAnyOrder(
            "_._.._escape.wav",
            "residual-2.wav",
            "a_b.wav",
            "a_b-2.wav",
            "_NUL.wav",
            "=1+1.wav",
            "residual.wav");
    assertThat(Files.readString(out.resolve("loop/hits.csv"))).contains("'=1+1");
  }

  @Test
  void aScoreThatIsMissingOrBesideTheAudioIsNamedAndNeverReplaced() throws IOException {
    Run.of("separate", loop, "--score", folder, "-o", out).refused(1, "loop.txt");
    Run.of(
            "separate",
            loop,
            "--score",
            Files.writeString(folder.resolve("late.txt"), "99\tkick\n"),
            "-o",
            out)
        .refused(1, "no hit from 0.000 to 2.300");

    Run.of("transcribe", loop, "-o", out).succeeded();
    Run.of("separate", loop, "--score", out.resolve("loop/onsets.txt"), "-o", out, "--force")
        .refused(1, "which this run reads");
  }
}
