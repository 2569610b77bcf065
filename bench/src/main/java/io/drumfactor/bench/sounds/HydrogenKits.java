package io.drumfactor.bench.sounds;

import io.drumfactor.engine.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Chooses the samples to take from Debian's Hydrogen kits. */
final class HydrogenKits {
  private static final int MOST_LAYERS = 5;
  private static final List<String> PERCUSSION = List.of("Gimme A Hand 1.0", "circAfrique v4");
  private static final List<String> DRUMS =
      List.of(
          "Audiophob",
          "BJA_Pacific",
          "ColomboAcousticDrumkit",
          "ElectricEmpireKit",
          "ForzeeStereo",
          "GMRockKit",
          "HardElectro1",
          "Millo-Drums_v.1",
          "Millo_MultiLayered2",
          "Millo_MultiLayered3",
          "TR808EmulationKit",
          "The Black Pearl 1.0",
          "VariBreaks",
          "rumpf_kit_z01_h2");

  /** KIT/INSTRUMENT where the sample's file name or spectrogram belies the instrument's name. */
  private static final Pattern MISNAMED =
      Pattern.compile(
          "Audiophob/(Stick|Pedal HH|Ride Jazz)|ForzeeStereo/Stick"
              + "|rumpf.*/.*(stick|snare 2|hi-hat|tom|crash|ride).*");

  private HydrogenKits() {}

  /** The instruments of each kit, by a name that has no spaces. */
  static Map<String, List<Instrument>> read(Path folder) throws IOException {
    Map<String, List<Instrument>> kits = new TreeMap<>();
    for (List<String> names : List.of(DRUMS, PERCUSSION)) {
      for (String name : names) {
        kits.put(name.replace(' ', '-'), kit(folder, name));
      }
    }
    return kits;
  }

  static List<Instrument> kit(Path folder, String kit) throws IOException {
    Path file = folder.resolve(kit).resolve("drumkit.xml");
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(
          file, "no such file; sudo apt install hydrogen-drumkits hydrogen-data");
    }
    List<Instrument> instruments = new ArrayList<>();
    // Some kits play one sample under several names, at other pitches.
    Set<Path> taken = new HashSet<>();
    for (Instrument instrument : DrumkitXml.read(file)) {
      Set<SoundClass> labels =
          PERCUSSION.contains(kit) ? Set.of(SoundClass.OTHER) : instrument.labels();
      List<Path> layers = new ArrayList<>();
      if (!labels.isEmpty() && !MISNAMED.matcher(kit + "/" + instrument.name()).matches()) {
        for (Path layer : instrument.layers()) {
          // Debian leaves out a few samples that the kits name.
          if (Files.exists(layer) && !contradicts(layer, labels) && taken.add(layer)) {
            layers.add(layer);
          }
        }
      }
      instruments.add(
          new Instrument(instrument.name(), layers.isEmpty() ? Set.of() : labels, thin(layers)));
    }
    return instruments;
  }

  /** A closed hi-hat's loudest layer can be an open one, and a crash's softest a ride stroke. */
  private static boolean contradicts(Path layer, Set<SoundClass> labels) {
    Set<SoundClass> ofFile = NameRules.labels(layer.getFileName().toString());
    return !labels.contains(SoundClass.OTHER)
        && !ofFile.isEmpty()
        && Collections.disjoint(ofFile, labels);
  }

  private static List<Path> thin(List<Path> layers) {
    if (layers.size() <= MOST_LAYERS) {
      return layers;
    }
    return IntStream.range(0, MOST_LAYERS)
        .mapToObj(i -> layers.get(Math.ceilDiv(i * (layers.size() - 1), MOST_LAYERS - 1)))
        .toList();
  }
}
