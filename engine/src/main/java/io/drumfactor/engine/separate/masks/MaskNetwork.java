package io.drumfactor.engine.separate.masks;

import io.drumfactor.engine.io.npy.NpzResource;
import io.drumfactor.engine.neural.Channels;
import io.drumfactor.engine.neural.Layers;
import io.drumfactor.engine.transcribe.picker.Voice;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.parallel.PerWorker;

/**
 * Corrects the shares that the NMFD gives to each source. Several tasks of its workers may run it
 * at once. {@code bench/masks/network.py} is the same network, as it is trained.
 */
public final class MaskNetwork {
  /** About how many floats a source needs for each frame, its clues included. */
  public static final int VALUES_OF_FRAME = 14 * MaskBands.COUNT;

  private final Layers layers;
  private final PerWorker<Cells> cells;

  public MaskNetwork(Kernels kernels) {
    Layers read =
        new Layers(new NpzResource(MaskNetwork.class, "masks.npz"), Voice.names(), kernels);
    layers = read;
    cells = new PerWorker<>(kernels.workers(), () -> new Cells(read, kernels));
  }

  /** Each source's mask, as [bands, frames]. They add up to 1. */
  public float[][] masks(Clues clues) {
    Channels[] hints = Context.hints(layers, clues);
    float[][] masks = new float[hints.length][MaskBands.COUNT * clues.frames()];
    layers
        .workers()
        .run(
            Math.ceilDiv(clues.frames(), Strip.FRAMES),
            (strip, worker) ->
                cells
                    .get(worker)
                    .run(layers.product(worker), clues, hints, strip * Strip.FRAMES, masks));
    return masks;
  }
}
