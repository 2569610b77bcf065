package io.drumfactor.bench.sounds;

import io.drumfactor.cli.input.Folders;
import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.io.audio.WavWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A folder that {@code bench sounds} wrote: hits in {@code KIT/LABEL/INSTRUMENT_N.wav}, where N
 * rises with the velocity, and pitched sounds in {@code band/PART/}. Everything is sorted by name.
 *
 * @param kits for each kit, the files of each label that it has
 * @param band the files of each part: ambience, bass and guitar
 */
public record SoundFolder(
    Map<String, Map<SoundClass, List<Path>>> kits, Map<String, List<Path>> band) {
  /** The rate of every sound. All are mono. */
  public static final int SAMPLE_RATE = 44100;

  static final String BAND = "band";
  private static final String SUFFIX = ".wav";

  /**
   * Lists a folder.
   *
   * @throws BadInputException if it holds no hits
   */
  public static SoundFolder open(Path folder) throws IOException {
    Map<String, Map<SoundClass, List<Path>>> kits = new TreeMap<>();
    for (Path kit : filesIn(folder, "")) {
      for (SoundClass label : SoundClass.values()) {
        List<Path> files = filesIn(kit.resolve(label.toString()), SUFFIX);
        if (!files.isEmpty()) {
          kits.computeIfAbsent(
                  kit.getFileName().toString(), name -> new EnumMap<>(SoundClass.class))
              .put(label, files);
        }
      }
    }
    if (kits.isEmpty()) {
      throw new BadInputException(
          folder, "no KIT/LABEL/*.wav here; make them with drumfactor bench sounds");
    }
    Map<String, List<Path>> band = new TreeMap<>();
    for (Path part : filesIn(folder.resolve(BAND), "")) {
      band.put(part.getFileName().toString(), filesIn(part, SUFFIX));
    }
    return new SoundFolder(Collections.unmodifiableMap(kits), Collections.unmodifiableMap(band));
  }

  /** One kit's instruments of one label by name, each with its layers from soft to loud. */
  public Map<String, List<Path>> instruments(String kit, SoundClass label) {
    Map<String, List<Path>> instruments = new TreeMap<>();
    for (Path file : kits.getOrDefault(kit, Map.of()).getOrDefault(label, List.of())) {
      String name = file.getFileName().toString().replaceFirst("(_\\d+)?\\.wav$", "");
      instruments.computeIfAbsent(name, key -> new ArrayList<>()).add(file);
    }
    return instruments;
  }

  /** So many seconds as a number of samples. */
  public static int samples(double seconds) {
    return (int) Math.round(seconds * SAMPLE_RATE);
  }

  /** The samples of one of the files. */
  public static float[] read(Path file) {
    try (Recording recording = Recording.open(file)) {
      float[][] samples = new float[recording.channels()][(int) recording.frames()];
      recording.read(0, samples[0].length, samples);
      return samples[0];
    }
  }

  /** Sorted, and empty where there is no such folder. */
  static List<Path> filesIn(Path folder, String suffix) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    return Folders.list(folder, file -> file.toString().endsWith(suffix));
  }

  static void write(Path folder, String name, float[] sound) throws IOException {
    Files.createDirectories(folder);
    try (WavWriter out = WavWriter.float32(folder.resolve(name + SUFFIX), SAMPLE_RATE, 1)) {
      out.write(new float[][] {sound}, 0, sound.length);
    }
  }
}
