package io.drumfactor.cli.evaluate;

import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Hit;
import io.drumfactor.engine.factor.Model;
import io.drumfactor.engine.metrics.BlindMetrics;
import io.drumfactor.engine.npy.NpyArray;
import io.drumfactor.engine.npy.NpzReader;
import io.drumfactor.engine.score.Scores;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code evaluate blind}. */
@Command(
    name = "blind",
    description = "The sigmoidal NMFD paper's metrics of each factors.npz, and their means.")
public final class BlindCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Mixin private Comparison comparison = new Comparison();

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    List<Comparison.Pair> pairs = comparison.pairs("factors.npz");
    int width =
        pairs.stream().mapToInt(pair -> pair.name().length()).reduce("mean".length(), Math::max)
            + 2;
    Map<String, Double> means = new LinkedHashMap<>();
    for (Comparison.Pair pair : pairs) {
      Map<String, Double> scores = score(pair.result(), Scores.readAllowingNone(pair.truth()));
      scores.forEach((name, value) -> means.merge(name, value / pairs.size(), Double::sum));
      out.println(
          Messages.padded(Messages.printable(pair.name()), width) + Comparison.describe(scores));
    }
    out.println(Messages.padded("mean", width) + Comparison.describe(means));
    return 0;
  }

  private static Map<String, Double> score(Path factors, List<Hit> truth) {
    try (NpzReader reader = NpzReader.open(factors)) {
      NpyArray data = reader.floats("X");
      NpyArray templates = reader.floats("W");
      NpyArray activations = reader.floats("H");
      double[] times = reader.doubles("times");
      int[] sizes = templates.shape();
      if (sizes.length != 3
          || templates.values().length == 0
          || times.length == 0
          || !Arrays.equals(data.shape(), new int[] {sizes[1], times.length})
          || !Arrays.equals(activations.shape(), new int[] {sizes[0], times.length})) {
        throw new BadInputException(factors, "the shapes of X, W, H and times do not fit together");
      }
      Model model =
          new Model(
              new Shape(sizes[1], times.length, sizes[0], sizes[2]),
              data.values(),
              templates.values(),
              activations.values());
      return BlindMetrics.all(
          model, times, truth.stream().mapToDouble(Hit::seconds).toArray(), Kernels.auto());
    }
  }
}
