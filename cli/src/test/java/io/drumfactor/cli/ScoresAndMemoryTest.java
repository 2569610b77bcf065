package io.drumfactor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Scores;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What transcribe and separate do with given hits, and with too many of them. */
class ScoresAndMemoryTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"transcribe", "separate"})
  void ourOwnHitsKeepTheirTimesAndVelocitiesEvenFromASpreadsheet(String command)
      throws IOException {
    Path loop = Fixtures.loop(folder.resolve("loop.wav"), 2);
    Path score =
        Files.writeString(
            folder.resolve("fixed.csv"),
            "time;label;velocity;note\r\n0,012;kick;100;36\r\n0,615;snare;100;\r\n9;kick;90;36\r\n",
            StandardCharsets.UTF_16);

    Run run = Run.of(command, loop, "--score", score, "-o", folder).succeeded();

    assertThat(folder.resolve("loop/hits.csv"))
        .hasContent("time,label,velocity,note\n0.01200,kick,100,36\n0.61500,snare,100,38\n");
    assertThat(run.err()).contains("1 hit after the recording's end");
    assertThat(Files.exists(folder.resolve("loop/stems"))).isEqualTo(command.equals("separate"));
    Run.of(command, loop, "--score", score, "--threshold", 0.2)
        .refused(2, "--threshold", "--score");
    Run.of(command, loop, "--score", folder.resolve("none.csv"), "-o", folder.resolve("x"))
        .refused(1, "none.csv");
  }

  @Test
  void separateTakesAThresholdAsTranscribeDoes() throws IOException {
    Path loop = Fixtures.loop(folder.resolve("loop.wav"), 2);

    Run.of("separate", loop, "--threshold", 1, "-o", folder.resolve("s")).succeeded();
    Run.of("transcribe", loop, "--threshold", 1, "-o", folder.resolve("t")).succeeded();

    assertThat(Scores.readAllowingNone(folder.resolve("s/loop/hits.csv")))
        .hasSizeLessThan(Fixtures.loopHits(2).size())
        .hasSameSizeAs(Scores.readAllowingNone(folder.resolve("t/loop/hits.csv")));
  }

  private Run inSmallJava(int megabytes, Object... args) throws IOException, InterruptedException {
    List<String> line =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + megabytes + "m",
                "--add-modules=jdk.incubator.vector",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    Stream.of(args).map(Object::toString).forEach(line::add);
    Process process = new ProcessBuilder(line).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Run(process.waitFor(), "", said.replaceAll("(?m)^(WARNING|Picked up).*\\R", ""));
  }

  @ParameterizedTest
  @CsvSource({
    "transcribe, 600000, many.csv",
    "separate, 600000, many.csv",
    "separate, 40000, loop.wav"
  })
  void tooManyHitsAreCountedAndRefusedAtOnce(String command, int count, String named)
      throws Exception {
    Path score = folder.resolve("many.csv");
    Scores.writeCsv(
        IntStream.range(0, count).mapToObj(i -> new Hit(2.0 * i / count, "snare", 90)).toList(),
        score);

    inSmallJava(
            160,
            command,
            Fixtures.loop(folder.resolve("loop.wav"), 2),
            "--score",
            score,
            "-o",
            folder)
        .refused(1, named, "a score of " + count / 10, "hits needs about", "-Xmx");
  }

  @Test
  void aHeapTooSmallForAnythingGivesOneLine() throws Exception {
    inSmallJava(6, "transcribe", Fixtures.loop(folder.resolve("loop.wav"), 2), "-o", folder)
        .refused(1, "memory");
  }
}
