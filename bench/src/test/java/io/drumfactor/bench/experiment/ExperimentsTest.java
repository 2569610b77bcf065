package io.drumfactor.bench.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.cli.demo.Loop;
import io.drumfactor.engine.Hit;
import io.drumfactor.engine.io.audio.WavWriter;
import io.drumfactor.engine.io.score.OnsetList;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** Runs the papers' experiments on a small corpus that is laid out as ENST-Drums is. */
class ExperimentsTest {
  private static final Map<String, String> ENST_LABELS =
      Map.of("kick", "bd", "snare", "sd", "hihat", "chh");
  private static final double SECONDS = 1.4;

  @TempDir static Path enst;

  @BeforeAll
  static void layOut() throws IOException {
    float[][] loop = {Arrays.copyOf(Loop.synthesise(), (int) (SECONDS * Loop.RATE))};
    List<Hit> hits =
        Loop.hits().stream()
            .filter(hit -> hit.seconds() < SECONDS)
            .map(hit -> new Hit(hit.seconds(), ENST_LABELS.get(hit.label()), 100))
            .toList();
    for (String drummer : List.of("drummer_1", "drummer_2")) {
      for (String name :
          List.of(
              "001_hits_all_sticks_x6",
              "040_phrase_rock_simple_fast_sticks",
              "107_minus-one_rock_sticks")) {
        OnsetList.write(
            hits,
            Files.createDirectories(enst.resolve(drummer).resolve("annotation"))
                .resolve(name + ".txt"));
        for (String mix : List.of("wet_mix", "dry_mix", "accompaniment")) {
          Path file =
              Files.createDirectories(enst.resolve(drummer).resolve("audio").resolve(mix))
                  .resolve(name + ".wav");
          try (WavWriter writer = WavWriter.float32(file, Loop.RATE, 1)) {
            writer.write(loop, 0, loop[0].length);
          }
        }
      }
    }
  }

  private static String run(Object command, String... options) {
    return runOn(enst, command, options);
  }

  private static String runOn(Path corpus, Object command, String... options) {
    StringWriter out = new StringWriter();
    String[] args =
        Stream.concat(Stream.of(corpus.toString()), Stream.of(options)).toArray(String[]::new);
    assertThat(new CommandLine(command).setOut(new PrintWriter(out, true)).execute(args)).isZero();
    assertThat(out.toString()).doesNotContain("NaN");
    return out.toString();
  }

  @Test
  void theSigmoidalTablesHaveEachOfThePapersRows() {
    String tables = run(new SigmoidalCommand(), "--iterations", "16");

    assertThat(tables).contains("over 2 recordings");
    assertThat(tables.lines().filter(line -> line.matches("\\| (nmfd|sparse|sigmoid).*")))
        .hasSize(6 + 13 + 6);
  }

  @Test
  void theLastHitsInstrumentCountsTowardsK() {
    assertThat(
            SigmoidalCommand.components(
                List.of(new Hit(0, "bd", 9), new Hit(1, "bd", 9), new Hit(2, "cr", 9))))
        .isEqualTo(2);
  }

  @Test
  void idmtAndMdbAreTakenAsTheyCome(@TempDir Path sets) throws IOException {
    Path take = enst.resolve("drummer_1/audio/wet_mix/001_hits_all_sticks_x6.wav");
    for (String file :
        List.of(
            "idmt/audio/X#MIX",
            "idmt/audio/X#KD",
            "idmt/audio/X#SD",
            "idmt/audio/X#HH",
            "idmt/audio/X#HH#train",
            "mdb/audio/drum_only/X_Drum",
            "mdb/audio/full_mix/X_MIX")) {
      Files.createDirectories(sets.resolve(file).getParent());
      Files.copy(take, sets.resolve(file + ".wav"));
    }
    Files.writeString(
        Files.createDirectories(sets.resolve("idmt/annotation_xml")).resolve("X#MIX.xml"),
        "<transcription><event><onsetSec>-0.00016</onsetSec><instrument>KD</instrument></event></transcription>");
    Files.writeString(
        Files.createDirectories(sets.resolve("mdb/annotations/class")).resolve("X_class.txt"),
        "0 \t KD \n");

    assertThat(runOn(sets.resolve("idmt"), new DoubleHitsCommand())).contains("over 1 recordings");
    assertThat(runOn(sets.resolve("mdb"), new DoubleHitsCommand())).contains("over 2 recordings");
    assertThat(runOn(sets.resolve("idmt"), new TransientsCommand(), "--iterations", "1"))
        .contains("1 of 1 hits");
  }

  @Test
  void singleHitLeavesNoExcessHits() {
    assertThat(run(new DoubleHitsCommand()))
        .contains("over 2 recordings", "| single-hit | 0.000 (0.000) |");
  }

  @Test
  void pfnmfLearnsAKitFromEachDrummer() {
    assertThat(run(new PfnmfCommand(), "--ranks", "5"))
        .contains("2 recordings", "| all kits | ", "| drummer_1 | ", "| drummer_2 | ", "| 5 | ");
  }
}
