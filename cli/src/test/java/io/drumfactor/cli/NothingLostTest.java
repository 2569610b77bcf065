package io.drumfactor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.drumfactor.cli.demo.Loop;
import io.drumfactor.cli.output.ResultFolder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the command line in JVMs of its own, which can be killed and starved. */
class NothingLostTest {
  @TempDir Path folder;
  private Path out;
  private Path loop;
  private byte[] earlier;

  @BeforeEach
  void makeAnEarlierResult() throws IOException {
    out = folder.resolve("out");
    loop = Fixtures.loop(folder.resolve("in/loop.wav"), 9);
    Run.of("separate", loop, "--duration", 1, "-o", out).succeeded();
    earlier = Files.readAllBytes(out.resolve("loop/stems/kick.wav"));
  }

  private final List<String> flags = new ArrayList<>();

  private Process start(List<String> prefix, Object... args) throws IOException {
    List<String> command = new ArrayList<>(prefix);
    command.addAll(
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "@" + Path.of("src/main/dist/jvm.options"),
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName()));
    command.addAll(prefix.size() + 1, flags);
    Stream.of(args).forEach(arg -> command.add(arg.toString()));
    return new ProcessBuilder(command).redirectErrorStream(true).start();
  }

  private void assertIntactAndThatTheNextRunSucceeds() throws IOException {
    assertThat(out.resolve("loop/stems/kick.wav")).hasBinaryContent(earlier);
    Run.of("separate", loop, "--duration", 2, "-o", out, "--force").succeeded();
    assertThat(Files.size(out.resolve("loop/stems/kick.wav"))).isGreaterThan(earlier.length);
    assertThat(Fixtures.names(out)).containsExactly("loop");
  }

  @Test
  void aKillInTheMiddleOfWritingLeavesTheEarlierResult() throws IOException, InterruptedException {
    float[] bars = Loop.synthesise();
    float[] samples = new float[8 * bars.length];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = bars[i % bars.length];
    }
    Process process =
        start(List.of(), "separate", Fixtures.wav(loop, 44100, samples), "-o", out, "--force");
    while (process.isAlive()
        && Fixtures.names(out).stream()
            .noneMatch(
                name ->
                    name.endsWith(".new")
                        && Files.exists(out.resolve(name).resolve("stems/kick.wav")))) {
      Thread.sleep(1);
    }

    assertThat(process.destroyForcibly().waitFor()).isNotZero();

    assertIntactAndThatTheNextRunSucceeds();
  }

  @Test
  void aKillBetweenTheTwoRenamesIsUndoneByTheNextRun() throws IOException {
    String hidden;
    try (ResultFolder result = ResultFolder.claim(out.resolve("loop"), true)) {
      hidden = result.stage().getFileName().toString();
    }
    Files.move(out.resolve("loop"), out.resolve(hidden.replace(".new", ".old")));

    Run.of("separate", loop, "-o", out).refused(1, "exists");

    assertIntactAndThatTheNextRunSucceeds();
  }

  /**
   * A limit on the size of files fails a write half way, as a full disk does, and needs no
   * privileges.
   */
  @Test
  void aFullDiskIsAnErrorThatLeavesTheEarlierResult() throws IOException, InterruptedException {
    assumeTrue(Files.isExecutable(Path.of("/bin/sh")), "there is no POSIX shell");
    Process process =
        start(
            List.of("/bin/sh", "-c", "ulimit -f 800 && exec \"$@\"", "sh"),
            "separate",
            loop,
            "--backend",
            "simd",
            "-o",
            out,
            "--force");
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

    assertThat(process.waitFor()).as(said).isEqualTo(1);
    assertThat(said).contains("cannot write " + out.resolve("loop")).doesNotContain("Exception");
    assertThat(Fixtures.names(out)).containsExactly("loop");
    assertIntactAndThatTheNextRunSucceeds();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aKillLeavesNothingOfStandardInput() throws IOException, InterruptedException {
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    flags.add("-Djava.io.tmpdir=" + temporary);
    Process process = start(List.of(), "transcribe", "-", "-o", folder.resolve("piped"));
    // More than a pipe holds, so it is being saved by the time this returns.
    process.getOutputStream().write(new byte[1 << 20]);
    process.destroyForcibly().waitFor();

    assertThat(temporary).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"on", "off"})
  void severalProcessesShareOneOutAndDoEachInputOnce(String locks)
      throws IOException, InterruptedException {
    // When they are off, locking throws as it does on a file system without them.
    flags.add("-Ddrumfactor.locks=" + locks);
    for (int i = 0; i < 6; i++) {
      Fixtures.loop(folder.resolve("corpus/take" + i + ".wav"), 0.5 + 0.1 * i);
    }
    Object[] args = {
      "transcribe", folder.resolve("corpus"), "--skip-existing", "-o", folder.resolve("shared")
    };
    long done = 0;

    List<Process> processes = new ArrayList<>();
    while (processes.size() < 6) {
      processes.add(start(List.of(), args));
    }
    for (Process process : processes) {
      done +=
          new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .filter(line -> line.contains(" s on "))
              .count();
      assertThat(process.waitFor()).isZero();
    }

    assertThat(done).isEqualTo(6);
    assertThat(Fixtures.names(folder.resolve("shared")))
        .hasSize(6)
        .allMatch(name -> name.startsWith("take"));
  }
}
