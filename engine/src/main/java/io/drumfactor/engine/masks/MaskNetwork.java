package io.drumfactor.engine.masks;

import io.drumfactor.engine.neural.Weights;
import io.drumfactor.engine.npy.NpzResource;
import io.drumfactor.engine.picker.Voice;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.select.Route;

/**
 * Corrects the shares that the NMFD gives to each source, for one caller at a time. {@code
 * bench/masks/network.py} is the same network, as it is trained.
 */
public final class MaskNetwork {
  /** About how many floats a source needs for each frame, its clues included. */
  public static final int VALUES_OF_FRAME = 14 * MaskBands.COUNT;

  private static final Weights WEIGHTS =
      Weights.read(new NpzResource(MaskNetwork.class, "masks.npz"), Voice.names());

  private final Kernels kernels;

  /** For each worker, made when it first needs them. */
  private final Cells[] cells;

  public MaskNetwork(Kernels kernels) {
    this.kernels = Route.preferringDirect(kernels);
    cells = new Cells[kernels.workers().threads()];
  }

  /** Each source's mask, as [bands, frames]. They add up to 1. */
  public float[][] masks(Clues clues) {
    float[][] hints = new Context(WEIGHTS, clues, kernels).hints();
    float[][] masks = new float[hints.length][MaskBands.COUNT * clues.frames()];
    kernels
        .workers()
        .run(
            Math.ceilDiv(clues.frames(), Strip.FRAMES),
            (strip, worker) -> {
              if (cells[worker] == null) {
                cells[worker] = new Cells(WEIGHTS, kernels.on(Workers.callerOnly()));
              }
              cells[worker].run(clues, hints, strip * Strip.FRAMES, masks);
            });
    return masks;
  }
}
