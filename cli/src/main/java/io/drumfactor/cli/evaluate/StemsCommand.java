package io.drumfactor.cli.evaluate;

import io.drumfactor.cli.corpus.Layouts;
import io.drumfactor.cli.input.Audio;
import io.drumfactor.cli.input.Folders;
import io.drumfactor.cli.input.Input;
import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Evaluation;
import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.Scores;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code evaluate stems}. */
@Command(
    name = "stems",
    description = "SDR and pre-echo, in dB, of stems/DRUM*.wav against TRUTH/NAME/DRUM.wav.")
public final class StemsCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Mixin private Comparison comparison = new Comparison();

  @Override
  public Integer call() throws IOException {
    Map<String, DoubleSummaryStatistics> byDrum = new TreeMap<>();
    DoubleSummaryStatistics distortion = new DoubleSummaryStatistics();
    DoubleSummaryStatistics preEcho = new DoubleSummaryStatistics();
    Set<String> unmatched = new TreeSet<>();
    int without = 0;
    for (Comparison.Pair pair : comparison.pairs("stems")) {
      Map<String, Path> truths = Layouts.stems(pair.truth());
      if (truths.isEmpty()) {
        without++;
        continue;
      }
      List<Hit> hits = Scores.readAllowingNone(pair.truth());
      List<Path> stems = Folders.list(pair.result(), Audio::isAudio);
      for (Path stem : stems) {
        if (truths.keySet().stream().noneMatch(drum -> isOf(Input.stem(stem), drum))) {
          unmatched.add(Input.stem(stem));
        }
      }
      for (Map.Entry<String, Path> truth : truths.entrySet()) {
        String drum = truth.getKey();
        Set<String> labels =
            hits.stream()
                .map(Hit::label)
                .distinct()
                .filter(label -> isOf(label, drum))
                .collect(Collectors.toSet());
        double[] onsets =
            hits.stream()
                .filter(hit -> labels.contains(hit.label()))
                .mapToDouble(Hit::seconds)
                .toArray();
        Evaluation.Stem scores =
            compare(truth.getValue(), matching(drum, truth.getValue(), stems), onsets);
        byDrum
            .computeIfAbsent(Messages.printable(drum), name -> new DoubleSummaryStatistics())
            .accept(scores.distortion());
        distortion.accept(scores.distortion());
        preEcho.accept(scores.preEcho());
      }
    }
    if (byDrum.isEmpty()) {
      throw new BadInputException(
          "TRUTH holds no true stems; they go in TRUTH/NAME/DRUM.wav, or beside NAME#MIX.wav as NAME#KD.wav");
    }
    if (without > 0) {
      warn("passed over " + Messages.count(without, "recording") + " with no true stems");
    }
    unmatched.remove("residual");
    if (!unmatched.isEmpty()) {
      warn("not scored where no true stem matches them: " + String.join(", ", unmatched));
    }
    Map<String, Double> means = new LinkedHashMap<>();
    byDrum.forEach((drum, scores) -> means.put(drum, scores.getAverage()));
    means.put("SDR", distortion.getAverage());
    means.put("pre-echo", preEcho.getAverage());
    spec.commandLine().getOut().println(Comparison.describe(means));
    return 0;
  }

  /** The stems whose sum is to match a true one. A group's file holds its members' already. */
  private List<Path> matching(String drum, Path truth, List<Path> stems) {
    List<Path> own = stems.stream().filter(stem -> isOf(Input.stem(stem), drum)).toList();
    if (own.isEmpty()) {
      warn(Messages.naming(truth, "no stem matches it, so that counts as silence"));
    }
    String group = Scores.kindOf(drum).orElse(drum) + "s";
    return own.stream()
        .filter(stem -> Input.stem(stem).equals(group))
        .findFirst()
        .map(List::of)
        .orElse(own);
  }

  private void warn(String warning) {
    Messages.complain(spec.commandLine().getErr(), "warning: " + warning);
  }

  /** A label is of a true stem that has any name of it, or of its kind of drum. */
  private static boolean isOf(String label, String stem) {
    return label.startsWith(stem + "-") || !Scores.named(stem, List.of(label)).isEmpty();
  }

  private static Evaluation.Stem compare(Path truthFile, List<Path> files, double[] onsets) {
    List<Recording> found = new ArrayList<>();
    try (Recording truth = Recording.open(truthFile)) {
      for (Path file : files) {
        found.add(Recording.open(file));
        if (found.getLast().sampleRate() != truth.sampleRate()
            || found.getLast().channels() != truth.channels()) {
          throw new BadInputException(file, "has another rate or other channels than " + truthFile);
        }
      }
      return Evaluation.stem(truth, found, onsets);
    } finally {
      found.forEach(Recording::close);
    }
  }
}
