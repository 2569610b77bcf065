package io.drumfactor.bench.picker;

import io.drumfactor.bench.sounds.Label;
import io.drumfactor.bench.sounds.SoundFolder;
import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Recording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The sounds that clips are made of, in memory.
 *
 * @param kits each kit's instruments by label, and each instrument's layers from soft to loud
 * @param band pitched sounds by part
 */
record SoundBank(List<Map<Label, List<List<float[]>>>> kits, Map<String, List<float[]>> band) {
  static SoundBank load(SoundFolder folder) {
    List<Map<Label, List<List<float[]>>>> kits = new ArrayList<>();
    for (String name : folder.kits().keySet()) {
      Map<Label, List<List<float[]>>> kit = new EnumMap<>(Label.class);
      for (Label label : Label.values()) {
        kit.put(label, folder.instruments(name, label).values().stream().map(SoundBank::read).toList());
      }
      kits.add(kit);
    }
    Map<String, List<float[]>> band = new TreeMap<>();
    folder.band().forEach((part, files) -> band.put(part, read(files)));
    return new SoundBank(kits, band);
  }

  private static List<float[]> read(List<Path> files) {
    List<float[]> sounds = new ArrayList<>();
    for (Path file : files) {
      try (Recording recording = Recording.open(file)) {
        float[][] samples = new float[recording.channels()][(int) recording.frames()];
        recording.read(0, samples[0].length, samples);
        sounds.add(samples[0]);
      }
    }
    return sounds;
  }

  /** Each kit is as likely as any other, however many such instruments it has. */
  List<float[]> instrument(Label label, Dice dice) {
    List<List<List<float[]>>> choices = kits.stream().map(kit -> kit.getOrDefault(label, List.of())).filter(instruments -> !instruments.isEmpty()).toList();
    if (choices.isEmpty()) {
      throw new BadInputException("the sounds hold no " + label + "; make them with `bench sounds`");
    }
    return dice.pick(dice.pick(choices));
  }

  float[] pitched(String part, Dice dice) {
    List<float[]> choices = band.getOrDefault(part, List.of());
    if (choices.isEmpty()) {
      throw new BadInputException("the sounds hold no band/" + part + "; make them with `bench sounds`");
    }
    return dice.pick(choices);
  }
}
