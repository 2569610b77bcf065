package io.drumfactor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.engine.TranscribeOptions;
import io.drumfactor.engine.Transcriber;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvaluateHitsTest {
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private static List<String> rows(Run run) {
    return run.succeeded().out().lines().map(line -> line.replaceAll(" +", " ")).toList();
  }

  @Test
  void poolsAFolderOfMixedFormats() throws IOException {
    write("truth/a.txt", "1 KD\n2 KD\n2 CY\n3 OT");
    write("truth/a.csv", "time,label\n9,kick");
    write("out/a/onsets.txt", "1.04\tkick\n");
    write(
        "truth/b#MIX.xml",
        "<transcription><event><onsetSec>1</onsetSec><instrument>SD</instrument></event>"
            + "</transcription>");
    write("out/b/onsets.txt", "1\tsnare\n");
    new Transcriber(TranscribeOptions.defaults())
        .rhythmOf(List.of())
        .saveMidi(folder.resolve("truth/c.mid"));
    write("out/c/onsets.txt", "");
    Run run = Run.of("evaluate", "hits", folder.resolve("truth"), folder.resolve("out"));
    assertThat(rows(run))
        .contains(
            "kick 1.000 0.500 0.667 2 1 1",
            "tom - - - 0 0 0",
            "F3 1.000 0.667 0.800 3 2 2",
            "F5 1.000 0.500 0.667 4 2 2");
    assertThat(run.err()).contains("not counted", "OT");
  }

  @Test
  void comparesOneFileWithinTheTolerance() throws IOException {
    Path truth = write("a.txt", "1 0");
    Path found = write("out/a/onsets.txt", "1.04 kick");
    for (Path out : List.of(found, found.getParent(), folder.resolve("out"))) {
      assertThat(rows(Run.of("evaluate", "hits", truth, out)))
          .contains("F5 1.000 1.000 1.000 1 1 1");
    }
    assertThat(rows(Run.of("evaluate", "hits", truth, found, "--tolerance", 0.03)))
        .contains("F5 0.000 0.000 0.000 1 1 0");
  }

  @Test
  void refusesWhatItCannotCompare() throws IOException {
    Path truth = write("truth/a.txt", "1 kick");
    Run.of("evaluate", "hits", truth.getParent(), folder).refused(1, "onsets.txt", "no such file");
    Run.of("evaluate", "hits", truth.getParent(), truth).refused(1, "must be a folder");
    Run.of("evaluate", "hits", truth, truth, "--tolerance", 50).refused(2, "seconds");
  }
}
