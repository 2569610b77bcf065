package io.drumfactor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Scores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The published sets, laid out as they are downloaded. */
class DataSetsTest {
  private static final double SECONDS = 2.3;
  private static final Map<String, String> CODES =
      Map.of("kick", "KD", "snare", "SD", "hihat", "HH");

  @TempDir Path folder;

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }

  private static double figure(Run run, String name) {
    return Double.parseDouble(
        run.succeeded().out().replaceAll("(?s).*" + name + " +(\\S+).*", "$1"));
  }

  /** Of the kicks. */
  private static String counts(Run run) {
    return run.succeeded()
        .out()
        .replaceAll("(?s).*kick +\\S+ +\\S+ +\\S+ +(\\d+) +\\d+ +(\\d+).*", "$2 of $1");
  }

  /** As in the real set, only some mixtures have stems. Ours are those of a first separation. */
  private Path idmt() throws IOException {
    Path root = folder.resolve("IDMT-SMT-DRUMS-V2");
    StringBuilder xml = new StringBuilder("<instrumentRecording><transcription>");
    for (Hit hit : Fixtures.loopHits(SECONDS)) {
      xml.append("<event><onsetSec>").append(hit.seconds() == 0 ? "-0.00016" : hit.seconds());
      xml.append("</onsetSec><instrument>")
          .append(CODES.get(hit.label()))
          .append("</instrument></event>");
    }
    for (String name : List.of("RealDrum01_00", "WaveDrum02_01")) {
      Fixtures.loop(root.resolve("audio/" + name + "#MIX.wav"), SECONDS);
      Fixtures.loop(root.resolve("audio/" + name + "#KD#train.wav"), 0.2);
      write(
          root.resolve("annotation_xml/" + name + "#MIX.xml"),
          xml + "</transcription></instrumentRecording>");
    }
    write(root.resolve("README.txt"), "IDMT-SMT-Drums");
    Run.of(
            "separate",
            root.resolve("audio/WaveDrum02_01#MIX.wav"),
            "--no-report",
            "-o",
            folder.resolve("blind"))
        .succeeded();
    for (Map.Entry<String, String> drum : CODES.entrySet()) {
      Files.copy(
          folder.resolve("blind/WaveDrum02_01#MIX/stems/" + drum.getKey() + ".wav"),
          root.resolve("audio/WaveDrum02_01#" + drum.getValue() + ".wav"));
    }
    return root;
  }

  @Test
  void idmtIsSeparatedAndScoredFromItsRootOrItsFolders() throws IOException {
    Path root = idmt();
    Path out = folder.resolve("out");

    Run.of("separate", root, "--score", root, "--no-report", "-o", out).succeeded();

    assertThat(Fixtures.names(out)).containsExactly("RealDrum01_00#MIX", "WaveDrum02_01#MIX");
    for (Path truth : List.of(root, root.resolve("audio"), root.resolve("annotation_xml"))) {
      assertThat(counts(Run.of("evaluate", "hits", truth, out))).isEqualTo("8 of 8");
      Run stems = Run.of("evaluate", "stems", truth, out);
      assertThat(figure(stems, "KD")).isGreaterThan(15);
      assertThat(stems.err()).contains("1 recording with no true stems").doesNotContain("match");
    }
    assertThat(figure(Run.of("evaluate", "stems", root, folder.resolve("blind")), "SDR"))
        .isGreaterThan(50);
  }

  @Test
  void aTrueStemMayHaveAnyNameOfItsDrumAndAnyThatMatchesNothingIsNamed() throws IOException {
    write(folder.resolve("truth/a.txt"), "0 KD");
    for (String stem :
        List.of("truth/a/Bass Drum", "truth/a/OHH", "out/a/stems/kick", "out/a/stems/hihat")) {
      Fixtures.loop(folder.resolve(stem + ".wav"), 0.3);
    }
    Run run = Run.of("evaluate", "stems", folder.resolve("truth"), folder.resolve("out"));

    assertThat(figure(run, "Bass Drum")).isGreaterThan(50);
    assertThat(run.err()).contains("OHH.wav: no stem matches it", "matches them: hihat");
  }

  @Test
  void mdbPairsEachKindOfAnnotationWithEachKindOfRecording() throws IOException {
    Path root = folder.resolve("MDB Drums");
    List<Hit> hits = Fixtures.loopHits(SECONDS);
    for (String kind : List.of("class", "subclass")) {
      Map<String, String> codes =
          kind.equals("class") ? CODES : Map.of("kick", "KD", "snare", "SDB", "hihat", "CHH");
      write(
          root.resolve("annotations/" + kind + "/MusicDelta_Rock_" + kind + ".txt"),
          String.join(
              "",
              hits.stream()
                  .map(hit -> hit.seconds() + " \t " + codes.get(hit.label()) + " \n")
                  .toList()));
    }
    Path drums = Fixtures.loop(root.resolve("audio/drum_only/MusicDelta_Rock_Drum.wav"), SECONDS);
    Path mix = Fixtures.loop(root.resolve("audio/full_mix/MusicDelta_Rock_MIX.wav"), SECONDS);
    Path out = folder.resolve("out");

    Run.of("transcribe", drums.getParent(), "--no-report", "-o", out).succeeded();
    for (String truth :
        List.of(
            "..",
            ".",
            "annotations",
            "annotations/class",
            "annotations/subclass",
            "annotations/class/MusicDelta_Rock_class.txt")) {
      assertThat(counts(Run.of("evaluate", "hits", root.resolve(truth), out)))
          .as(truth)
          .isEqualTo("4 of 4");
    }
    Run.of(
            "separate",
            mix,
            "--score",
            root.resolve("annotations/subclass"),
            "--no-report",
            "-o",
            out)
        .succeeded();
    assertThat(out.resolve("MusicDelta_Rock_MIX/stems/CHH.wav")).exists();
    assertThat(counts(Run.of("evaluate", "hits", root, out))).isEqualTo("8 of 8");
  }

  @Test
  void hitsExactlyTheToleranceApartMatch() throws IOException {
    write(folder.resolve("a.txt"), "0.14 kick");
    write(folder.resolve("b.txt"), "0.09 kick");
    assertThat(counts(Run.of("evaluate", "hits", folder.resolve("a.txt"), folder.resolve("b.txt"))))
        .isEqualTo("1 of 1");
    assertThat(counts(Run.of("evaluate", "hits", folder.resolve("b.txt"), folder.resolve("a.txt"))))
        .isEqualTo("1 of 1");
  }

  @Test
  void aTimeJustBeforeZeroIsZero() throws IOException {
    write(folder.resolve("a.txt"), "-0.00016 kick");
    assertThat(Scores.read(folder.resolve("a.txt"))).containsExactly(new Hit(0, "kick", 100));
  }
}
