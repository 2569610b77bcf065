package io.drumfactor.bench.experiment;

import io.drumfactor.bench.sounds.SoundClass;
import io.drumfactor.bench.sounds.SoundFolder;
import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.DecomposeOptions;
import io.drumfactor.engine.Decomposer;
import io.drumfactor.engine.Progress;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.label.Drum;
import io.drumfactor.engine.transcribe.picker.Voice;
import io.drumfactor.kernels.array.Ranges;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Measures {@code decompose -k auto}. */
@Command(
    name = "drum-count",
    description = "How often `-k auto` is exact on loops of one to five kinds of drum.",
    showDefaultValues = true)
public final class DrumCountCommand implements Callable<Integer> {
  private static final int STEPS = 32;
  private static final int FEWEST_STROKES = 4;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "KITS", description = "A folder of KIT/LABEL/*.wav, mono at 44.1 kHz.")
  private Path kits;

  @Option(names = "--loops", description = "For each number of kinds.")
  private int loops = 20;

  @Option(names = "--seed", description = "Seeds the loops.")
  private long seed;

  @Override
  public Integer call() throws IOException {
    Ranges.inRange("--loops", loops, 1, 100_000);
    List<Map<Drum, List<Path>>> all =
        SoundFolder.open(kits).kits().values().stream().map(DrumCountCommand::byKind).toList();
    Decomposer decomposer =
        new Decomposer(
            DecomposeOptions.builder().estimateComponents().fit(nmf -> nmf.iterations(0)).build());
    Random random = new Random(seed);
    int exact = 0;
    for (int kinds = 1; kinds <= Drum.values().length; kinds++) {
      int needed = kinds;
      List<Map<Drum, List<Path>>> usable =
          all.stream().filter(kit -> kit.size() >= needed).toList();
      if (usable.isEmpty()) {
        throw new BadInputException(kits, "no kit has " + kinds + " kinds of drum");
      }
      int[] estimates = new int[Voice.ALL.size()];
      for (int loop = 0; loop < loops; loop++) {
        estimates[
            decomposer
                    .decompose(loop(usable.get(loop % usable.size()), kinds, random), Progress.NONE)
                    .labels()
                    .size()
                - 1]++;
      }
      exact += estimates[kinds - 1];
      spec.commandLine()
          .getOut()
          .println(
              kinds + " played; loops estimated at 1, 2 and so on: " + Arrays.toString(estimates));
    }
    spec.commandLine()
        .getOut()
        .println("exact on " + exact + " of " + loops * Drum.values().length);
    return 0;
  }

  private static Map<Drum, List<Path>> byKind(Map<SoundClass, List<Path>> kit) {
    Map<Drum, List<Path>> kinds = new EnumMap<>(Drum.class);
    kit.forEach(
        (label, files) -> {
          Drum drum = Drum.of(label.toString());
          if (drum != null) {
            kinds.computeIfAbsent(drum, key -> new ArrayList<>()).addAll(files);
          }
        });
    return kinds;
  }

  /** Each kind has one sound, struck on steps of its own choosing, so that some coincide. */
  private static Recording loop(Map<Drum, List<Path>> kit, int kinds, Random random) {
    List<Drum> drums = new ArrayList<>(kit.keySet());
    Collections.shuffle(drums, random);
    int step = SoundFolder.samples(random.nextDouble(0.2, 0.33));
    float[] track = new float[(STEPS + 2) * step];
    for (Drum drum : drums.subList(0, kinds)) {
      List<Path> files = kit.getOrDefault(drum, List.of());
      float[] sound = SoundFolder.read(files.get(random.nextInt(files.size())));
      List<Integer> places = new ArrayList<>(IntStream.range(0, STEPS).boxed().toList());
      Collections.shuffle(places, random);
      double level = drum == Drum.HIHAT || drum == Drum.CYMBAL ? 0.4 : 1;
      for (int place :
          places.subList(0, FEWEST_STROKES + random.nextInt(drum == Drum.HIHAT ? 16 : 8))) {
        float gain = (float) (level * random.nextDouble(0.5, 1));
        for (int i = 0; i < Math.min(sound.length, track.length - place * step); i++) {
          track[place * step + i] += gain * sound[i];
        }
      }
    }
    return Recording.of(new float[][] {track}, SoundFolder.SAMPLE_RATE);
  }
}
