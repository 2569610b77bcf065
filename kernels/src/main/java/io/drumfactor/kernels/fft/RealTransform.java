package io.drumfactor.kernels.fft;

import static io.drumfactor.kernels.array.Buffers.ORIGIN;

import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.backend.SimdSupport;
import io.drumfactor.kernels.product.Panel;
import io.drumfactor.kernels.simd.Spectra;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The FFT of a real sequence in each lane, in place, with or without vector code. Immutable. */
public final class RealTransform {
  private static final Map<Integer, RealTransform> OF_SIZE = new ConcurrentHashMap<>();

  public final int lanes;

  /** Where lane 0 of each sample lies in the points, and of each value of a packed spectrum. */
  public final int[] ofSamples;

  public final int[] ofSpectrum;

  /** The window that changes nothing. */
  public final float[] ones;

  private final @Nullable Transform vectors;
  private final float[] plainRoots;
  private final float[] forwardTurns;
  private final float[] inverseTurns;

  private RealTransform(int size) {
    int half = size / 2;
    vectors = SimdSupport.obstacle() == null ? new Transform(half) : null;
    lanes = vectors == null ? PlainTransform.LANES : SimdSupport.bits() / Float.SIZE;
    plainRoots = PlainTransform.roots(vectors == null ? half : 0);
    ones = Rows.filled(size, 1);
    ofSamples = new int[size];
    ofSpectrum = new int[size];
    for (int i = 0; i < size; i++) {
      int point = Integer.reverse(i / 2) >>> (Integer.numberOfLeadingZeros(half) + 1);
      ofSamples[i] = ORIGIN + i * lanes;
      ofSpectrum[i] = ORIGIN + (2 * point + i % 2) * lanes;
    }
    forwardTurns = new float[half + 2];
    inverseTurns = new float[half + 2];
    for (int i = 0; i < half + 2; i += 2) {
      inverseTurns[i] = (float) -Math.sin(Math.PI * i / size);
      inverseTurns[i + 1] = (float) Math.cos(Math.PI * i / size);
      forwardTurns[i] = inverseTurns[i];
      forwardTurns[i + 1] = -inverseTurns[i + 1];
    }
  }

  /** The tables of each size are made once. */
  public static RealTransform of(int size) {
    return OF_SIZE.computeIfAbsent(size, RealTransform::new);
  }

  public void forward(float[] points) {
    if (vectors == null) {
      PlainTransform.forward(points, plainRoots);
    } else {
      vectors.forward(points);
    }
    untangle(points, forwardTurns, 1);
  }

  /** Leaves the values half the size times too large. */
  public void inverse(float[] points) {
    untangle(points, inverseTurns, 0.5f);
    if (vectors == null) {
      PlainTransform.inverse(points, plainRoots);
    } else {
      vectors.inverse(points);
    }
  }

  /** After {@link #forward}: adds each lane's squared magnitudes to a column of [bins, frames]. */
  public void addPowers(float[] points, Panel powers, int column) {
    if (vectors == null) {
      PlainTransform.addPowers(
          points, ofSpectrum, powers.values(), powers.at(0, column), powers.stride());
    } else {
      Spectra.addPowers(points, ofSpectrum, powers.values(), powers.at(0, column), powers.stride());
    }
    for (int lane = 0, i = ORIGIN; lane < lanes; lane++, i++) {
      powers.values()[powers.at(0, column + lane)] += points[i] * points[i];
      powers.values()[powers.at(ones.length / 2, column + lane)] +=
          points[i + lanes] * points[i + lanes];
    }
  }

  /** The first and the last bin are real, and share the first point. */
  private void untangle(float[] points, float[] turns, float gain) {
    for (int i = ORIGIN; i < ORIGIN + lanes; i++) {
      float first = points[i];
      points[i] = gain * (first + points[i + lanes]);
      points[i + lanes] = gain * (first - points[i + lanes]);
    }
    if (vectors == null) {
      PlainTransform.untangle(points, ofSpectrum, turns);
    } else {
      Spectra.untangle(points, ofSpectrum, turns);
    }
  }
}
