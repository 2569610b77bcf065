package io.drumfactor.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.fft.Fourier;
import io.drumfactor.kernels.product.Panel;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs at each vector width, and without vectors. */
class FourierTest {
  private static final int HOP = 3;

  @ParameterizedTest
  @CsvSource({"32, 1", "64, 5", "128, 16", "512, 19"})
  void spectraMatchTheDefinitionAndComeBack(int size, int frames) {
    Fourier fourier = new Fourier(size);
    float[] samples = Definitions.positive(size + HOP * frames, new SplittableRandom(size));
    float[][] spectra = new float[frames][size];
    for (int frame = 0; frame < frames; frame++) {
      fourier.analyse(samples, HOP * frame, Rows.filled(size, 1), spectra[frame]);
    }
    fourier.finish();
    float[][] again = new float[frames][size];
    float[] scale = Rows.filled(size, 2f / size);
    for (int frame = 0; frame < frames; frame++) {
      fourier.synthesise(spectra[frame], scale, again[frame], 0);
    }
    fourier.finish();

    for (int frame = 0; frame < frames; frame++) {
      float[] own = Arrays.copyOfRange(samples, HOP * frame, HOP * frame + size);
      assertThat(Definitions.widen(spectra[frame])).containsExactly(packed(own), within(2e-4));
      assertThat(again[frame]).containsExactly(own, within(1e-5f));
    }
  }

  @ParameterizedTest
  @CsvSource({"32, 32", "64, 41"})
  void powersOfShortWindowsAddUp(int size, int length) {
    float[] samples = Definitions.positive(length + HOP * 16, new SplittableRandom(size));
    int[] starts = IntStream.range(0, 16).map(frame -> HOP * frame).toArray();
    Panel powers = Panel.of(size / 2 + 1, starts.length);
    Fourier fourier = new Fourier(size);
    for (int twice = 0; twice < 2; twice++) {
      fourier.addPowers(samples, starts, Rows.filled(length, 1), powers);
    }

    for (int frame = 0; frame < starts.length; frame++) {
      float[] own = Arrays.copyOfRange(samples, starts[frame], starts[frame] + length);
      double[] packed = packed(Arrays.copyOf(own, size));
      for (int bin = 0; bin <= size / 2; bin++) {
        double magnitude =
            bin % (size / 2) == 0
                ? packed[bin / (size / 2)]
                : Math.hypot(packed[2 * bin], packed[2 * bin + 1]);
        assertThat((double) powers.values()[powers.at(bin, frame)])
            .isCloseTo(2 * magnitude * magnitude, within(1e-3));
      }
    }
  }

  @Tag("compiled")
  @Test
  void compiledTransformsAllocateNothing() {
    Fourier fourier = new Fourier(128);
    float[] window = Rows.filled(128, 1e-3f);
    float[] samples = new float[128];
    float[] spectrum = new float[128];
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long allocated = Long.MAX_VALUE;
    for (int round = 0; round < 30_000 && allocated > 0; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      fourier.analyse(samples, 0, window, spectrum);
      fourier.finish();
      fourier.synthesise(spectrum, window, samples, 0);
      fourier.finish();
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(allocated).isZero();
  }

  private static double[] packed(float[] values) {
    int size = values.length;
    double[] packed = new double[size];
    for (int n = 0; n < size; n++) {
      for (int k = 0; k < size / 2; k++) {
        packed[2 * k] += values[n] * Math.cos(2 * Math.PI * k * n / size);
        packed[2 * k + 1] -= values[n] * Math.sin(2 * Math.PI * k * n / size);
      }
      packed[1] += n % 2 == 0 ? values[n] : -values[n];
    }
    return packed;
  }
}
