package io.drumfactor.kernels.fft;

import static io.drumfactor.kernels.array.Buffers.ORIGIN;

import io.drumfactor.kernels.array.Buffers;
import io.drumfactor.kernels.product.Panel;
import io.drumfactor.kernels.simd.Lanes;
import io.drumfactor.kernels.simd.Turn8x8;
import java.util.Arrays;

/**
 * One thread's FFTs of real sequences of one size. It gathers a frame in each vector lane and
 * transforms them together, so results are there only after {@link #finish}. Even and odd values
 * are the two parts of a complex sequence half as long, so lanes never share their errors.
 *
 * <p>A packed spectrum holds each bin's real and imaginary part in turn, with the last bin, which
 * is real, in place of the first one's imaginary part.
 */
public final class Fourier {
  private final RealTransform transform;
  private final int lanes;
  private final boolean turns;
  private final float[] points;

  /** For each lane: what it reads and where, and what it adds to and where. */
  private final float[][] sources;

  private final int[] starts;
  private final float[][] targets;
  private final int[] places;

  /** Each lane's copy of a spectrum. A lane that is not in use writes to its own. */
  private final float[][] spares;

  private float[] window;
  private int waiting;
  private boolean inverse;

  /** {@code size} is a power of two, and at least 32. */
  public Fourier(int size) {
    transform = RealTransform.of(size);
    lanes = transform.lanes;
    turns = lanes >= 8 && Lanes.TURNS;
    points = Buffers.floats(size * lanes);
    sources = new float[lanes][];
    targets = new float[lanes][];
    starts = new int[lanes];
    places = new int[lanes];
    spares = new float[lanes][size];
    window = transform.ones;
  }

  /** Transforms windowed samples, followed by zeros. They are read by {@link #finish}. */
  public void analyse(float[] samples, int from, float[] window, float[] spectrum) {
    inverse = false;
    Arrays.fill(spectrum, 0);
    await(samples, from, window, spectrum, 0);
  }

  /** Adds the windowed inverse, half the size times too large. The spectrum is free at once. */
  public void synthesise(float[] spectrum, float[] window, float[] samples, int at) {
    inverse = true;
    System.arraycopy(spectrum, 0, spares[waiting], 0, spectrum.length);
    await(spares[waiting], 0, window, samples, at);
  }

  /**
   * Adds the squared magnitudes of the frames at {@code from}, which are a multiple of 16, to as
   * many columns of [bins, frames]. That needs no {@link #finish}.
   */
  public void addPowers(float[] samples, int[] from, float[] window, Panel powers) {
    Arrays.fill(sources, samples);
    for (int frame = 0; frame < from.length; frame += lanes) {
      System.arraycopy(from, frame, starts, 0, lanes);
      load(window, transform.ofSamples);
      transform.forward(points);
      transform.addPowers(points, powers, frame);
    }
  }

  private void await(float[] source, int start, float[] window, float[] target, int place) {
    this.window = window;
    sources[waiting] = source;
    starts[waiting] = start;
    targets[waiting] = target;
    places[waiting] = place;
    if (++waiting == lanes) {
      finish();
    }
  }

  /** Completes all that was asked for. Call it too between analysing and synthesising. */
  public void finish() {
    for (int lane = waiting; lane < lanes; lane++) {
      sources[lane] = sources[0];
      starts[lane] = starts[0];
      targets[lane] = spares[lane];
      places[lane] = 0;
    }
    if (waiting > 0 && inverse) {
      load(transform.ones, transform.ofSpectrum);
      transform.inverse(points);
      unload(window, transform.ofSamples);
    } else if (waiting > 0) {
      load(window, transform.ofSamples);
      transform.forward(points);
      unload(transform.ones, transform.ofSpectrum);
    }
    waiting = 0;
    // A thread may keep this for long, and should not keep the caller's arrays with it.
    Arrays.fill(sources, null);
    Arrays.fill(targets, null);
  }

  private void load(float[] gains, int[] order) {
    Arrays.fill(points, ORIGIN + gains.length * lanes, points.length, 0);
    int done = turns ? Turn8x8.move(true, sources, starts, gains, order, points) : 0;
    for (int lane = 0; lane < lanes && done < gains.length; lane += 2) {
      loadTwo(lane, gains, order, done);
    }
  }

  /** Two lanes at a time visit each cache line half as often. */
  private void loadTwo(int lane, float[] gains, int[] order, int first) {
    float[] a = sources[lane], b = sources[lane + 1];
    for (int i = first, aAt = starts[lane], bAt = starts[lane + 1]; i < gains.length; i++) {
      points[order[i] + lane] = gains[i] * a[aAt + i];
      points[order[i] + lane + 1] = gains[i] * b[bAt + i];
    }
  }

  private void unload(float[] gains, int[] order) {
    int done = turns ? Turn8x8.move(false, targets, places, gains, order, points) : 0;
    for (int lane = 0; lane < waiting && done < gains.length; lane += 2) {
      unloadTwo(lane, gains, order, done);
    }
  }

  private void unloadTwo(int lane, float[] gains, int[] order, int first) {
    float[] a = targets[lane], b = targets[lane + 1];
    for (int i = first, aAt = places[lane], bAt = places[lane + 1]; i < gains.length; i++) {
      a[aAt + i] += gains[i] * points[order[i] + lane];
      b[bAt + i] += gains[i] * points[order[i] + lane + 1];
    }
  }
}
