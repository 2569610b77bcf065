package io.drumfactor.engine.spectrum;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Recording;
import io.drumfactor.kernels.Workers;
import java.util.function.DoubleConsumer;

/**
 * The power of a recording in bands.
 *
 * @param values [bands, frames] for each scale
 * @param loudestBin the greatest power of any one FFT bin
 */
public record BandPowers(float[][] values, float loudestBin) {
  /** Batches between two reports of progress. */
  private static final int ROUND = 64;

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
    int batches = Math.ceilDiv(frames, BandAnalyser.BATCH);
    BandAnalyser[] analysers = new BandAnalyser[workers.threads()];
    for (int done = 0; done < batches; done += ROUND) {
      int firstBatch = done;
      workers.run(
          Math.min(ROUND, batches - done),
          (batch, worker) -> {
            if (analysers[worker] == null) {
              analysers[worker] = new BandAnalyser(recording, framing, paddedWindow, scales);
            }
            int first = (firstBatch + batch) * BandAnalyser.BATCH;
            analysers[worker].analyse(
                first, Math.min(BandAnalyser.BATCH, frames - first), values, first, frames);
          });
      progress.accept(Math.min(1, (double) (done + ROUND) / batches));
    }
    float loudest = 0;
    for (BandAnalyser analyser : analysers) {
      loudest = analyser == null ? loudest : Math.max(loudest, analyser.loudestBin());
    }
    if (!(loudest < 1e30f)) {
      throw new BadInputException("the samples are far too large to be audio");
    }
    return new BandPowers(values, loudest);
  }
}
