package io.drumfactor.engine.spectrum;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.run.Steps;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.parallel.PerWorker;
import java.util.function.DoubleConsumer;

/**
 * The power of a recording in bands.
 *
 * @param values [bands, frames] for each scale
 * @param loudestBin the greatest power of any one FFT bin
 */
public record BandPowers(float[][] values, float loudestBin) {
  /**
   * Analyses frames 0 to {@code frames - 1} in an FFT of at least {@code paddedWindow} points. Each
   * of the {@code scales} lists the edges of its bands in hertz.
   */
  public static BandPowers of(
      Recording recording,
      Framing framing,
      int paddedWindow,
      double[][] scales,
      int frames,
      Workers workers,
      DoubleConsumer progress) {
    float[][] values = new float[scales.length][];
    for (int scale = 0; scale < scales.length; scale++) {
      values[scale] = new float[(scales[scale].length - 1) * frames];
    }
    float[] loudestBins = new float[Math.ceilDiv(frames, BandAnalyser.BATCH)];
    PerWorker<BandAnalyser> analysers =
        new PerWorker<>(
            workers, () -> new BandAnalyser(recording, framing.window(), paddedWindow, scales));
    Steps.share(
        workers,
        loudestBins.length,
        (batch, worker) ->
            loudestBins[batch] =
                analysers.get(worker).analyse(framing, batch * BandAnalyser.BATCH, values, frames),
        progress);
    float loudest = Rows.peak(loudestBins, 0, loudestBins.length);
    if (!(loudest < 1e30f)) {
      throw new BadInputException("the samples are far too large to be audio");
    }
    return new BandPowers(values, loudest);
  }
}
