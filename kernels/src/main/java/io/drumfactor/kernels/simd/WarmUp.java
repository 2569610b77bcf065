package io.drumfactor.kernels.simd;

import static io.drumfactor.kernels.array.Buffers.ORIGIN;
import static io.drumfactor.kernels.simd.Lanes.POINT;

import io.drumfactor.kernels.Convolution;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.elementwise.Elements;
import io.drumfactor.kernels.product.Panel;
import io.drumfactor.kernels.product.Product;
import io.drumfactor.kernels.product.Product.Epilogue;
import java.util.Arrays;

/**
 * Takes the vector methods down each of their paths, on tiny arrays, so that the JIT compiles them
 * while a program is still starting. Until then they are a hundred times slower. The rounds suit
 * the launcher's compile thresholds. Only where the SIMD backend can run.
 */
public final class WarmUp {
  private static final int ROUNDS = 40;
  private static final int DEPTH = 8;
  private static final int SIZE = 16;
  private static final int COUNT = 2 * Elements.STEP;

  private final float[] in = Rows.filled(ORIGIN + 16 * SIZE * POINT, 1);
  private final float[] out = in.clone();
  private final float[][] ins = {in, in, in};
  private final float[][] outs = {out, out};
  private final Elements elements = new SimdElements();

  /** In the order in which a job needs them. */
  private enum Step {
    SPECTROGRAM,
    TILES,
    UPDATES,
    INVERSE,
    SPECTRA,
    LOGS,
    RATIO,
    SWEEPS
  }

  private WarmUp() {}

  /**
   * Returns once a warm-up that is under way has done what a first pass needs. Work that began
   * sooner would run slowly, and take the cores that the compiler needs.
   */
  public static synchronized void await() {}

  public static void run(Convolution way) {
    WarmUp warmUp = new WarmUp();
    synchronized (WarmUp.class) {
      if (way == Convolution.FFT) {
        warmUp.repeat(Step.SPECTROGRAM, Step.INVERSE, Step.SPECTRA, Step.LOGS, Step.UPDATES);
        return;
      }
      warmUp.repeat(Step.SPECTROGRAM, Step.TILES, Step.UPDATES);
    }
    warmUp.repeat(Step.RATIO, Step.LOGS, Step.INVERSE);
  }

  /** For plain NMF, which needs no FFT. Any loss begins with least squares. */
  public static void runForOneLag(boolean leastSquares) {
    WarmUp warmUp = new WarmUp();
    synchronized (WarmUp.class) {
      warmUp.repeat(Step.TILES, Step.SWEEPS);
    }
    if (!leastSquares) {
      warmUp.repeat(Step.UPDATES, Step.RATIO, Step.LOGS);
    }
  }

  private void repeat(Step... steps) {
    for (Step step : steps) {
      for (int round = 0; round < ROUNDS; round++) {
        Arrays.fill(out, 1);
        take(step, round);
      }
    }
  }

  /** A switch, as each lambda would take longer to link than its methods to run. */
  private void take(Step step, int round) {
    switch (step) {
      case SPECTROGRAM -> {
        if (Lanes.TURNS) {
          float[][] rows = new float[Lanes.LANES][];
          Arrays.fill(rows, out);
          int[] zeros = new int[Lanes.LANES];
          Turn8x8.move(round % 2 == 0, rows, zeros, new float[Lanes.LANES], zeros, out);
        }
        ForwardButterflies.pass(out, ORIGIN, SIZE, SIZE / 8, in);
        ForwardButterflies.leaves(out, ORIGIN, SIZE / 2, in);
        Spectra.untangle(out, new int[SIZE / 2], in);
        Spectra.addPowers(in, new int[SIZE / 2], out, 0, 1);
        Spectra.halves(out, ORIGIN, 2);
      }
      case TILES -> {
        Panel b = new Panel(in, 1);
        Panel c = new Panel(out, 1);
        Epilogue epilogue =
            round % 3 == 0 ? Epilogue.STORE : round % 3 == 1 ? Epilogue.DIVIDE : Epilogue.RECTIFY;
        new SimdProduct()
            .multiply(
                Product.ROW_STEP,
                SimdProduct.TILE,
                DEPTH,
                in,
                0,
                b,
                0,
                round % 2 == 0,
                c,
                0,
                epilogue,
                out,
                0);
        Tile10x1.multiply(Product.ROW_STEP, DEPTH, in, 0, b, 0, round % 2 == 0, c, 0);
      }
      case UPDATES -> {
        elements.add(in, 0, out, 0, COUNT);
        elements.multiplyAndFloor(out, in, in, 0, COUNT);
        elements.logistic(in, out, 0, COUNT, 1);
      }
      case INVERSE -> {
        InverseButterflies.leaves(out, ORIGIN, SIZE / 2, in);
        InverseButterflies.pass(out, ORIGIN, SIZE, SIZE / 8, in);
      }
      case SPECTRA -> {
        Spectra.mix(4, ins, ins, out);
        Repairs.divide(2, in, ORIGIN, out, ORIGIN, in, out);
        Spectra.addTimesConjugates(4, in, ins, outs);
        Spectra.addScaledByConjugates(4, in, ins, outs);
      }
      case SWEEPS -> {
        elements.add(in, 0, out, 0, COUNT);
        elements.settle(in, 0, new Panel(in, COUNT), in, out, 0, COUNT);
        // Few components, and the last columns of a factor, take the narrower tile.
        Panel b = new Panel(in, 1), c = new Panel(out, 1);
        Tile5x2.multiply(
            Product.ROW_STEP,
            2 * Lanes.LANES,
            DEPTH,
            in,
            0,
            b,
            0,
            round % 2 == 0,
            c,
            0,
            Epilogue.STORE,
            out,
            0);
      }
      case LOGS -> elements.addLogs(in, ORIGIN, out, ORIGIN, COUNT, out);
      case RATIO -> {
        elements.ratio(in, ORIGIN, out, ORIGIN, COUNT, out);
        elements.log(in, out, 0, COUNT);
      }
    }
  }
}
