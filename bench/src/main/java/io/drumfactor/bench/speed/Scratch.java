package io.drumfactor.bench.speed;

import io.drumfactor.cli.demo.Loop;
import io.drumfactor.cli.output.FileTree;
import io.drumfactor.engine.io.audio.WavWriter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** A temporary folder, and programs whose complaints are kept in it. */
public final class Scratch implements AutoCloseable {
  private final Path folder;

  public Scratch() throws IOException {
    folder = Files.createTempDirectory("drumfactor-bench");
  }

  public Path resolve(String name) {
    return folder.resolve(name);
  }

  /** Writes the demo's loop, repeated for so long. */
  public Path loop(int seconds) throws IOException {
    Path file = resolve("loop-" + seconds + "s.wav");
    try (WavWriter writer = WavWriter.pcm16(file, Loop.RATE, 1)) {
      writer.write(Problem.audio(seconds), 0, seconds * Loop.RATE);
    }
    return file;
  }

  /** Runs a program to its end, handing on each line that it prints. */
  void run(String name, List<String> command, Consumer<String> lines)
      throws IOException, InterruptedException {
    Path errors = resolve("errors.txt");
    Process process;
    try {
      process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
    } catch (IOException fault) {
      throw new IOException(
          "cannot run " + command.getFirst() + ": it is missing, or is not a program", fault);
    }
    try (var output = process.inputReader(StandardCharsets.UTF_8)) {
      process.getOutputStream().close();
      output.lines().forEach(lines);
      if (process.waitFor() != 0) {
        String last =
            new String(Files.readAllBytes(errors), StandardCharsets.UTF_8)
                .strip()
                .lines()
                .reduce((earlier, later) -> later)
                .orElse("status " + process.exitValue());
        throw new IOException(name + " failed: " + last);
      }
    } finally {
      process.destroy();
    }
  }

  @Override
  public void close() throws IOException {
    FileTree.delete(folder);
  }

  /** A copy of one of the peers' scripts. */
  Path script(String name) throws IOException {
    try (InputStream source = Scratch.class.getResourceAsStream(name)) {
      if (source == null) {
        throw new IOException(name + " is missing from this build");
      }
      Files.copy(source, resolve(name));
      return resolve(name);
    }
  }
}
