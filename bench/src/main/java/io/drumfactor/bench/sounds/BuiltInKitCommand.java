package io.drumfactor.bench.sounds;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Kit;
import io.drumfactor.engine.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The recipe for {@link Kit#builtIn}. */
@Command(name = "built-in-kit", description = "Learn the built-in kit from exported sounds.")
@SuppressWarnings("NullAway.Init") // picocli sets the options.
public final class BuiltInKitCommand implements Callable<Integer> {
  private static final int MOST_INSTRUMENTS_OF_A_KIT = 2;
  private static final List<SoundClass> LABELS =
      List.of(
          SoundClass.KICK,
          SoundClass.SNARE,
          SoundClass.HIHAT,
          SoundClass.HIHAT_OPEN,
          SoundClass.TOM_HIGH,
          SoundClass.TOM_LOW,
          SoundClass.CYMBAL_RIDE,
          SoundClass.CYMBAL_CRASH);

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "SOUNDS", description = "A folder that `sounds` wrote.")
  Path folder;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The kit to write.")
  Path output;

  @Override
  public Integer call() throws IOException {
    SoundFolder sounds = SoundFolder.open(folder);
    Kit.Learner learner = Kit.learner();
    for (SoundClass label : LABELS) {
      List<Path> files = loudestLayers(sounds, label);
      if (files.isEmpty()) {
        throw new BadInputException(folder, "no kit has a " + label);
      }
      int hits = 0;
      for (Path file : files) {
        hits += learn(learner, label, file);
      }
      spec.commandLine().getOut().printf("%-13s %d hits in %d sounds%n", label, hits, files.size());
    }
    learner.build().save(output);
    return 0;
  }

  /** Short names come first, as they are the plain strokes: a ride before its bell. */
  static List<Path> loudestLayers(SoundFolder sounds, SoundClass label) {
    List<Path> files = new ArrayList<>();
    for (String kit : sounds.kits().keySet()) {
      sounds.instruments(kit, label).entrySet().stream()
          .sorted(Comparator.comparingInt(instrument -> instrument.getKey().length()))
          .limit(MOST_INSTRUMENTS_OF_A_KIT)
          .forEach(instrument -> files.add(instrument.getValue().getLast()));
    }
    return files;
  }

  private static int learn(Kit.Learner learner, SoundClass label, Path file) {
    Recording recording = Recording.open(file);
    try (recording) {
      return learner.add(label.toString(), recording);
    } catch (BadInputException e) {
      throw new BadInputException(file, String.valueOf(e.getMessage()), e);
    }
  }
}
