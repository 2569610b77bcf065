package io.drumfactor.engine.masks;

import io.drumfactor.engine.neural.Products;
import io.drumfactor.engine.neural.Weights;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;
import java.util.Arrays;

/**
 * The network's first half, which looks at whole frames and gives each of their cells a few hints.
 */
final class Context {
  private final Weights weights;
  private final Clues clues;
  private final Workers workers;

  /** For each worker. */
  private final Products[] products;

  Context(Weights weights, Clues clues, Kernels kernels) {
    this.weights = weights;
    this.clues = clues;
    workers = kernels.workers();
    products = new Products[workers.threads()];
    Arrays.setAll(
        products, worker -> new Products(clues.frames(), kernels.on(Workers.callerOnly())));
  }

  /** For each source, [hint][band][frame]. */
  float[][] hints() {
    float[][] hidden = new float[clues.ofSources().size()][];
    workers.run(
        hidden.length,
        (source, worker) ->
            hidden[source] = alone(clues.ofSources().get(source), products[worker]));
    float[] greatest = new float[hidden[0].length];
    for (float[] own : hidden) {
      for (int i = 0; i < greatest.length; i++) {
        greatest[i] = Math.max(greatest[i], own[i]);
      }
    }
    float[] others = products[0].run(weights.layer("context.others"), greatest).clone();
    float[][] hints = new float[hidden.length][];
    workers.run(
        hidden.length,
        (source, worker) -> {
          Rows.add(hidden[source], others);
          refine("context.last", hidden[source], products[worker]);
          hints[source] =
              products[worker]
                  .run(
                      weights.layer("context.hints"),
                      Products.rectify(hidden[source], hidden[source]))
                  .clone();
        });
    return hints;
  }

  private float[] alone(SourceClues source, Products own) {
    int frames = clues.frames();
    float[] kind = new float[Source.KINDS * frames];
    Arrays.fill(kind, source.kind() * frames, (source.kind() + 1) * frames, Clues.REACH);
    float[] hidden =
        own.run(
                weights.layer("context.first"),
                clues.ofMixture()[Clues.LEVEL],
                source.pictures()[SourceClues.LOG_SHARE],
                source.pictures()[SourceClues.EXPOSED],
                source.timing(),
                kind)
            .clone();
    refine("context.own", hidden, own);
    return hidden;
  }

  private void refine(String group, float[] hidden, Products own) {
    float[] rectified = new float[hidden.length];
    for (String name : weights.group(group)) {
      own.addTo(hidden, weights.layer(name), rectified);
    }
  }
}
