package io.drumfactor.cli.command;

import io.drumfactor.cli.input.Audio;
import io.drumfactor.cli.input.Folders;
import io.drumfactor.cli.output.AtomicFile;
import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Kit;
import io.drumfactor.engine.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code kit}. */
@Command(name = "kit", description = "Learns a kit from your own drum sounds, for --kit.")
@SuppressWarnings("NullAway.Init") // picocli sets the options.
public final class KitCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FOLDER",
      description = "Holds LABEL/*.wav: single hits, or takes with several hits of one drum.")
  private Path folder;

  @Option(
      names = {"-o", "--out"},
      required = true,
      paramLabel = "FILE",
      description = "The kit to write.")
  private Path out;

  @Option(names = "--force", description = "Replace FILE, if it is a kit.")
  private boolean force;

  @Override
  public Integer call() throws IOException {
    requireReplaceable();
    Kit.Learner learner = Kit.learner();
    List<String> summary = new ArrayList<>();
    boolean failed = false;
    for (Map.Entry<String, List<Path>> drum : soundsByLabel().entrySet()) {
      int hits = 0;
      for (Path file : drum.getValue()) {
        try {
          hits += learn(learner, drum.getKey(), file);
        } catch (BadInputException fault) {
          complain(Messages.causeOf(fault));
          failed = true;
        }
      }
      summary.add(
          drum.getKey()
              + ": "
              + Messages.count(hits, "hit")
              + " in "
              + Messages.count(drum.getValue().size(), "file"));
    }
    if (failed) {
      return 1;
    }
    AtomicFile.write(out, learner.build()::save);
    summary.forEach(spec.commandLine().getOut()::println);
    spec.commandLine().getOut().println("Wrote " + Messages.printable(out.toString()));
    return 0;
  }

  private void requireReplaceable() {
    if (!Files.exists(out, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    if (!Files.isRegularFile(out) || !Kit.isKit(out)) {
      throw new BadInputException(out, "exists and is not a kit; use another -o");
    }
    if (!force) {
      throw new BadInputException(out, "exists; use --force to replace it, or another -o");
    }
  }

  private Map<String, List<Path>> soundsByLabel() throws IOException {
    Map<String, List<Path>> sounds = new LinkedHashMap<>();
    List<Path> empty = new ArrayList<>();
    for (Path drum : Folders.list(folder, Files::isDirectory)) {
      List<Path> files = Folders.list(drum, Audio::isAudio);
      if (files.isEmpty()) {
        empty.add(drum);
      } else {
        sounds.put(String.valueOf(drum.getFileName()), files);
      }
    }
    if (sounds.isEmpty()) {
      throw new BadInputException(
          folder,
          "has no LABEL folder with audio in it; give each drum a folder of its sounds, such as "
              + folder.resolve("kick/soft.wav")
              + " and "
              + folder.resolve("snare/take.wav"));
    }
    if (!Kit.allowsLabels(List.copyOf(sounds.keySet()))) {
      throw new BadInputException(
          folder, "may have 256 LABEL folders at most, each with a printable name");
    }
    empty.forEach(drum -> complain(drum + ": holds no audio, and is left out"));
    for (Path stray : Folders.list(folder, Audio::isAudio)) {
      complain(stray + ": is in no LABEL folder, and is left out");
    }
    return sounds;
  }

  private int learn(Kit.Learner learner, String label, Path file) {
    try (Recording recording = Recording.open(file)) {
      recording.warnings().forEach(warning -> complain(Messages.naming(file, warning)));
      return learner.add(label, recording);
    } catch (BadInputException fault) {
      throw new BadInputException(Messages.naming(file, Messages.causeOf(fault)));
    }
  }

  private void complain(String message) {
    Messages.complain(spec.commandLine().getErr(), message);
  }
}
