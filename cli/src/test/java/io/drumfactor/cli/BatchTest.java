package io.drumfactor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchTest {
  @TempDir Path folder;
  private Path out;
  private Path loop;
  private Path result;

  @BeforeEach
  void makeLoop() throws IOException {
    out = folder.resolve("out");
    loop = Fixtures.loop(folder.resolve("in/loop.wav"), 0.5);
    result = out.resolve("loop");
  }

  private Run decompose(Object... args) {
    return Run.of(
        Stream.concat(Stream.of("decompose", "--iterations", 2, "-o", out), Stream.of(args))
            .toArray());
  }

  @Test
  void anExistingResultNeedsForceOrSkip() throws IOException {
    decompose(loop, "-k", 2).succeeded();
    byte[] first = Files.readAllBytes(result.resolve("factors.npz"));

    decompose(loop).refused(1, result, "--force");
    assertThat(decompose(loop, "--skip-existing").succeeded().out()).contains("skipped");
    assertThat(decompose(loop, "--skip-existing", "-k", 3, "--threads", 1).succeeded().err())
        .endsWith("other options: --components (was 2, now 3)" + System.lineSeparator());
    assertThat(result.resolve("factors.npz")).hasBinaryContent(first);

    decompose(loop, "--force").succeeded();
    assertThat(Files.readAllBytes(result.resolve("factors.npz"))).isNotEqualTo(first);
    assertThat(Fixtures.names(out)).containsExactly("loop");
  }

  @Test
  void forceKeepsWhatTheUserPutThere() throws IOException {
    decompose(loop).succeeded();
    Files.writeString(result.resolve("notes.txt"), "mine");
    Files.writeString(
        Files.createDirectory(result.resolve("takes")).resolve("one.txt"), "mine too");

    decompose(loop, "--force").succeeded();

    assertThat(result.resolve("notes.txt")).hasContent("mine");
    assertThat(result.resolve("takes/one.txt")).hasContent("mine too");
    assertThat(Fixtures.runFile(result).get("files").toString()).doesNotContain("notes");
  }

  @Test
  void forceReplacesNeitherAForeignFileNorOneThatTheRunReads() throws IOException {
    decompose(loop).succeeded();
    decompose(loop, "--force", "--init", result.resolve("factors.npz"))
        .refused(1, "which this run reads");

    Files.delete(result.resolve("run.json"));
    decompose(loop, "--force").refused(1, "which drumfactor did not write");
  }

  @Test
  void twoInputsOfOneNameGetAFolderEach() throws IOException {
    Path twin = Fixtures.loop(folder.resolve("other/Loop.wav"), 0.6);
    Path numbered = Fixtures.loop(folder.resolve("other/loop-2.wav"), 0.7);

    decompose(loop, twin, numbered, loop).succeeded();

    assertThat(Fixtures.names(out)).containsExactly("Loop-3", "loop", "loop-2");
    Path stranger = Fixtures.loop(folder.resolve("third/loop.wav"), 0.8);
    decompose(stranger, "--skip-existing").refused(1, "not this command's result for this input");
  }

  @Test
  void oneBadFileDoesNotStopTheRest() throws IOException {
    Path bad = Files.writeString(folder.resolve("in/bad.wav"), "not audio at all");

    Run run = decompose(folder.resolve("in"));

    run.refused(1, bad);
    assertThat(run.out()).contains("1 done, 0 skipped, 1 failed", "failed: " + bad);
    assertThat(Fixtures.names(out)).containsExactly("loop");
  }

  /** The text is that of format 1, and must never change: users have such results. */
  @Test
  void aResultOfTheFirstReleaseIsStillKnownAsOurs() throws IOException {
    Files.writeString(Files.createDirectories(result).resolve("onsets.txt"), "0.50000\tc1\n");
    Files.writeString(
        result.resolve("run.json"),
        """
        {"format": 1, "version": "1.0.0", "command": "decompose", "input": "%s",
         "fingerprint": "1-0", "options": {"components": 4}, "backend": "simd",
         "files": ["onsets.txt", "run.json"], "seconds": {"factorize": 0.25}}
        """
            .formatted(loop.toAbsolutePath().toString().replace("\\", "\\\\")));

    assertThat(decompose(loop, "--skip-existing").succeeded().out()).contains("skipped");
    decompose(loop, "--force").succeeded();
    assertThat(result.resolve("factors.npz")).exists();
  }
}
