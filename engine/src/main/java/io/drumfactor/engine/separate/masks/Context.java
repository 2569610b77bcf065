package io.drumfactor.engine.separate.masks;

import io.drumfactor.engine.neural.Channels;
import io.drumfactor.engine.neural.Layers;
import io.drumfactor.engine.neural.Trunk;
import io.drumfactor.kernels.array.Rows;

/**
 * The network's first half, which looks at whole frames and gives each of their cells a few hints.
 */
final class Context {
  private Context() {}

  /** For each source, [hint][band] as channels. */
  static Channels[] hints(Layers layers, Clues clues) {
    int frames = clues.frames();
    Trunk[] hidden = new Trunk[clues.ofSources().size()];
    Channels[] hints = new Channels[hidden.length];
    layers
        .workers()
        .run(
            hidden.length,
            (source, worker) -> {
              hints[source] = Channels.of(layers.get("context.hints").outputs(), frames);
              hidden[source] = alone(layers, clues, clues.ofSources().get(source), hints[source]);
            });
    int width = layers.get("context.others").outputs();
    Channels greatest = Channels.of(width, frames);
    for (Trunk own : hidden) {
      Rows.keepGreatest(greatest.values(), own.rectified().values());
    }
    Channels others = layers.run("context.others", greatest, Channels.of(width, frames));
    layers
        .workers()
        .run(
            hidden.length,
            (source, worker) -> {
              hidden[source].add(others);
              layers.refine("context.last", hidden[source]);
              layers.run("context.hints", hidden[source].rectified(), hints[source]);
            });
    return hints;
  }

  private static Trunk alone(Layers layers, Clues clues, SourceClues source, Channels scratch) {
    scratch
        .put(clues.ofMixture()[Clues.LEVEL])
        .put(source.pictures()[SourceClues.LOG_SHARE])
        .put(source.pictures()[SourceClues.EXPOSED])
        .put(source.timing())
        .from(source.kind())
        .put(Rows.filled(clues.frames(), Clues.REACH));
    Trunk hidden = new Trunk(layers.get("context.first").outputs(), clues.frames());
    layers.run("context.first", scratch, false, hidden);
    layers.refine("context.own", hidden);
    return hidden;
  }
}
