package io.drumfactor.cli;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.drumfactor.cli.demo.Loop;
import io.drumfactor.engine.Hit;
import io.drumfactor.engine.io.audio.WavWriter;
import io.drumfactor.engine.io.npy.NpzWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;

/** Makes and reads the tests' files. */
public final class Fixtures {
  private static final float[] LOOP = Loop.synthesise();

  private Fixtures() {}

  /** The first seconds of the demo's loop. */
  public static Path loop(Path file, double seconds) throws IOException {
    return wav(file, Loop.RATE, Arrays.copyOf(LOOP, (int) (seconds * Loop.RATE)));
  }

  /** What {@link #loop} plays. */
  public static List<Hit> loopHits(double seconds) {
    return Loop.hits().stream().filter(hit -> hit.seconds() < seconds - 0.02).toList();
  }

  public static Path wav(Path file, int rate, float[]... channels) throws IOException {
    Files.createDirectories(file.getParent());
    try (WavWriter writer = WavWriter.float32(file, rate, channels.length)) {
      writer.write(channels, 0, channels[0].length);
    }
    return file;
  }

  public static Path npy(Path file, float[] values, int... shape) throws IOException {
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    try (NpzWriter writer = new NpzWriter(archive)) {
      writer.put("X", values, shape);
    }
    try (var zip = new ZipInputStream(new ByteArrayInputStream(archive.toByteArray()))) {
      zip.getNextEntry();
      Files.copy(zip, file);
    }
    return file;
  }

  public static JsonObject runFile(Path result) throws IOException {
    return JsonParser.parseString(Files.readString(result.resolve("run.json"))).getAsJsonObject();
  }

  /** The names in a folder, hidden ones too. */
  public static List<String> names(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
    }
  }
}
