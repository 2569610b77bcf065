package io.drumfactor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.kernels.Kernels;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs each Java example of docs/embedding.md, in a JVM of its own. */
class DocumentedExamplesTest {
  private static final Pattern EXAMPLE = Pattern.compile("(?s)```java\\n(.*?)```");
  private static final String FAST_PATH = "--add-modules=jdk.incubator.vector";

  @TempDir Path folder;

  private static List<String> examples() throws IOException {
    return EXAMPLE
        .matcher(Files.readString(Path.of("..", "docs", "embedding.md")).replace("\r", ""))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  private String run(String example, String... flags) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(List.of(flags));
    command.add(Files.writeString(folder.resolve("Example.java"), example).toString());
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
    return said;
  }

  @Test
  void theKernelsAloneGiveOneAnswerOnEachPathAndSayOnceHowToGetTheFastOne() throws Exception {
    String kernels =
        Path.of(Kernels.class.getProtectionDomain().getCodeSource().getLocation().toURI())
            .toString();
    String sequences = examples().get(1);
    assertThat(run(examples().getFirst(), FAST_PATH, "-cp", kernels))
        .contains("simd [3.0, 6.0, 0.0, 6.0, 12.0, 0.0]");
    assertThat(run(sequences, FAST_PATH + ",io.drumfactor.kernels", "-p", kernels))
        .contains("neurons [0, 1, 2, 3, 4, 5, 6, 7, 8, 9], 100% of its starts")
        .contains("neurons [19, 18, 17, 16, 15, 14, 13, 12, 11, 10], 100% of its starts");
    String example = examples().get(2);
    String answer = "[1.0, 0.5, 2.0, 1.0]";

    assertThat(run(example, FAST_PATH, "-cp", kernels)).contains("simd " + answer);
    assertThat(run(example, FAST_PATH + ",io.drumfactor.kernels", "-p", kernels))
        .contains("simd " + answer);
    assertThat(run(example, "-cp", kernels))
        .contains("scalar " + answer)
        .containsOnlyOnce("--add-modules");
  }

  @Test
  void theEnginesExamplesRun() throws IOException, InterruptedException {
    Fixtures.loop(folder.resolve("drums.wav"), 2);
    List<String> said = new ArrayList<>();

    for (String example : examples().stream().skip(3).toList()) {
      said.add(
          run(
              example,
              FAST_PATH,
              "--enable-native-access=ALL-UNNAMED",
              "-cp",
              System.getProperty("java.class.path")));
    }

    assertThat(said).hasSize(4);
    assertThat(said.get(3)).contains("drums.flac", "residual.flac");
    assertThat(said.get(0)).contains("label=c1");
    assertThat(said.get(1)).contains("3/4 at 120.0");
    assertThat(said.get(2)).contains("kick");
    assertThat(folder.resolve("drums.mid")).isNotEmptyFile();
  }
}
