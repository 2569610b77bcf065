package io.drumfactor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Scores;
import io.drumfactor.engine.io.score.MidiReader;
import io.drumfactor.engine.io.score.OnsetList;
import io.drumfactor.engine.metrics.HitMetrics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TranscribeCommandTest {
  @TempDir Path folder;

  @Test
  void writesTheSameHitsAsAListATableAndMidiAtAnyTempo() throws IOException {
    Path loop = Fixtures.loop(folder.resolve("loop.wav"), 4.7);
    OnsetList.write(Fixtures.loopHits(4.7), folder.resolve("loop.txt"));

    assertThat(Run.of("transcribe", loop, "-o", folder.resolve("out")).succeeded().out())
        .contains("kick 8", "100.0 BPM");
    Run.of("transcribe", loop, "--tempo", 73.3, "-o", folder.resolve("slow")).succeeded();

    List<Hit> hits = Scores.read(folder.resolve("out/loop/hits.csv"));
    HitMetrics metrics = new HitMetrics(0.01);
    metrics.add(Fixtures.loopHits(4.7), hits);
    assertThat(metrics.ofFive().fMeasure()).isGreaterThan(0.9);
    for (String file :
        List.of("out/loop/onsets.txt", "out/loop/drums.mid", "slow/loop/drums.mid")) {
      HitMetrics same = new HitMetrics(0.001);
      same.add(hits, Scores.read(folder.resolve(file)));
      assertThat(same.ofFive().fMeasure()).as(file).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"nmfd", "pfnmf"})
  void silenceGivesNoHitsAndAValidMidiFile(String method) throws IOException {
    Path silence = Fixtures.wav(folder.resolve("silence.wav"), 44100, new float[30_000]);

    assertThat(Run.of("transcribe", silence, "--method", method, "-o", folder).succeeded().err())
        .contains("silence.wav", "no drums were heard");

    assertThat(folder.resolve("silence/onsets.txt")).isEmptyFile();
    assertThat(MidiReader.notes(folder.resolve("silence/drums.mid"))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"transcribe", "transcribe --method=pfnmf", "separate"})
  void drumsLimitsWhatIsFound(String command) throws IOException {
    List<Object> arguments = new ArrayList<>(List.of(command.split(" ")));
    arguments.addAll(
        List.of(
            Fixtures.loop(folder.resolve("loop.wav"), 4.7), "--drums", "kick,Snare", "-o", folder));

    Run.of(arguments.toArray()).succeeded();

    assertThat(Scores.read(folder.resolve("loop/onsets.txt")))
        .extracting(Hit::label)
        .containsOnly("kick", "snare");
    assertThat(Fixtures.runFile(folder.resolve("loop")).toString()).contains("Snare");
  }

  @ParameterizedTest
  @ValueSource(strings = {"transcribe", "separate"})
  void writesTheGridAndTheChartAsItIsTold(String command) throws IOException {
    Path loop = Fixtures.loop(folder.resolve("loop.wav"), 4.7);
    Path map = Files.writeString(folder.resolve("map.txt"), "kick 24\nsnre 25\n");

    Run run =
        Run.of(
                command,
                "--quantize",
                loop,
                "--metre",
                "3/4",
                "--downbeat",
                1.2,
                "--note-map",
                map,
                "-o",
                folder)
            .succeeded();

    assertThat(run.out()).contains("100.0 BPM, 3/4");
    assertThat(run.err()).contains("'snre'");
    assertThat(Files.readAllLines(folder.resolve("loop/beats.txt")))
        .extracting(line -> line.split("\t")[1])
        .startsWith("2", "3", "1", "2");
    assertThat(folder.resolve("loop/drums.musicxml")).content().contains("<beats>3</beats>");
    assertThat(folder.resolve("loop/hits.csv")).content().containsPattern("kick,\\d+,24\n");
    assertThat(MidiReader.notes(folder.resolve("loop/drums.mid")))
        .filteredOn(note -> note.number() == 24)
        .hasSize(8);
  }

  @Test
  void refusesAWrongMetreOrNoteMap() throws IOException {
    Path loop = Fixtures.loop(folder.resolve("loop.wav"), 1);

    Run.of("transcribe", loop, "--metre", "4/3").refused(2, "'4/3'");
    Run.of("transcribe", loop, "--downbeat", "-1").refused(2, "downbeat");
    Run.of("separate", loop, "--note-map", folder.resolve("none.txt"))
        .refused(1, "none.txt", "no such file");
  }

  @Test
  void drumsRefusesWhatCannotBeFound() throws IOException {
    Path loop = Fixtures.loop(folder.resolve("loop.wav"), 1);

    Run.of("transcribe", loop, "--drums", "kick,kazoo").refused(2, "kazoo", "cowbell");
    Run.of("transcribe", loop, "--drums", "tom", "--method", "pfnmf").refused(2, "'tom'");
    Run.of("separate", loop, "--drums", "kick", "--score", loop).refused(2, "--score");
  }

  @Test
  void decomposeCountsTheDrums() throws IOException {
    Path loop = Fixtures.loop(folder.resolve("loop.wav"), 4.7);

    assertThat(
            Run.of("decompose", loop, "-k", "auto", "--iterations", 8, "-o", folder)
                .succeeded()
                .out())
        .contains("3 components");
    Run.of("decompose", loop, "-k", "many").refused(2, "neither a number nor auto");
  }
}
