package io.drumfactor.bench.sounds;

import io.drumfactor.engine.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Chooses among Sonic Pi's samples. Its {@code drum_*} kit is left unheard, for testing. */
final class SonicPiSamples {
  static final String KIT = "sonic-pi";

  /** The prefix of each part of a band. */
  static final Map<String, String> BAND_PREFIXES =
      Map.of("bass", "bass_", "guitar", "guit_", "ambience", "ambi_");

  private static final String SUFFIX = ".flac";

  /** The filtered snare is a long sweep, and no hit. */
  private static final String DRUMS = "bd_.*|sn_.*|elec_(?!filt).*(kick|snare)";

  private final List<Path> files;

  SonicPiSamples(Path folder) throws IOException {
    files = SoundFolder.filesIn(folder, SUFFIX);
    if (files.isEmpty()) {
      throw new BadInputException(folder, "no samples here; sudo apt install sonic-pi-samples");
    }
  }

  List<Instrument> drums() {
    return matching(DRUMS).stream().map(SonicPiSamples::instrument).toList();
  }

  List<Path> matching(String pattern) {
    return files.stream().filter(file -> name(file).matches(pattern)).toList();
  }

  static String name(Path file) {
    return file.getFileName().toString().replace(SUFFIX, "");
  }

  private static Instrument instrument(Path file) {
    Set<SoundClass> labels = NameRules.labels(name(file));
    return new Instrument(name(file), labels, List.of(file));
  }
}
