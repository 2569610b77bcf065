package io.drumfactor.cli.report;

import io.drumfactor.cli.terminal.Messages;
import io.drumfactor.engine.Decomposition;
import io.drumfactor.engine.Table;
import io.drumfactor.kernels.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Which row of a picture each bin goes to, from the bottom up.
 *
 * @param names of each row of the picture
 */
record RowOrder(int[] rowOfBin, List<String> names) {
  private static final int AUDIO_ROWS = 64;
  private static final int MATRIX_ROWS = 128;

  /** A bin under this share of its template's peak takes no part in a sequence. */
  private static final float TAKES_PART = 0.15f;

  /** As the bins come. Many bins of audio are pooled on a logarithmic scale, as the ear does. */
  static RowOrder asGiven(Decomposition result) {
    int bins = result.shape().bins();
    double[] frequencies = result.frequencies();
    if (frequencies.length == 0) {
      return inOrder(IntStream.range(0, bins).toArray(), result);
    }
    int[] rowOfBin = new int[bins];
    List<String> names = new ArrayList<>(List.of(hertz(frequencies[0])));
    for (int bin = 1; bin < bins; bin++) {
      double place = Math.log1p(bin / 12.0) / Math.log1p(bins / 12.0);
      rowOfBin[bin] =
          bins <= AUDIO_ROWS ? bin : Math.min(rowOfBin[bin - 1] + 1, (int) (place * AUDIO_ROWS));
      if (rowOfBin[bin] == names.size()) {
        names.add(hertz(frequencies[bin]));
      }
    }
    return new RowOrder(rowOfBin, names);
  }

  /**
   * A matrix's bins by the component that they are strongest in, and then by when they fire in it.
   * Empty unless some component's bins fire one after another.
   */
  static Optional<RowOrder> byFiring(Decomposition result) {
    Shape shape = result.shape();
    if (result.table().isEmpty() || shape.lags() == 1) {
      return Optional.empty();
    }
    float[] templates = result.templates();
    double[] powers = result.powers();
    int[] keys = new int[shape.bins()];
    Arrays.fill(keys, Integer.MAX_VALUE);
    double[] strengths = new double[keys.length];
    for (int k = 0, size = shape.bins() * shape.lags(); k < shape.components(); k++) {
      double peak =
          IntStream.range(k * size, (k + 1) * size).mapToDouble(i -> templates[i]).max().orElse(0);
      for (int i = 0; i < size; i++) {
        double height = templates[k * size + i] / peak;
        int bin = i / shape.lags();
        if (height > TAKES_PART && height * Math.sqrt(powers[k]) > strengths[bin]) {
          strengths[bin] = height * Math.sqrt(powers[k]);
          keys[bin] = k * shape.lags() + i % shape.lags();
        }
      }
    }
    int[] bins =
        IntStream.range(0, keys.length)
            .boxed()
            .sorted(Comparator.comparingInt(bin -> keys[bin]))
            .mapToInt(bin -> bin)
            .toArray();
    long moments = Arrays.stream(keys).filter(key -> key < Integer.MAX_VALUE).distinct().count();
    long components =
        Arrays.stream(keys)
            .filter(key -> key < Integer.MAX_VALUE)
            .map(key -> key / shape.lags())
            .distinct()
            .count();
    return moments > 2 * components ? Optional.of(inOrder(bins, result)) : Optional.empty();
  }

  private static RowOrder inOrder(int[] bins, Decomposition result) {
    List<String> given = result.table().map(Table::rowNames).orElse(List.of());
    int rows = Math.min(bins.length, MATRIX_ROWS);
    int[] rowOfBin = new int[bins.length];
    List<String> names = new ArrayList<>();
    for (int place = 0; place < bins.length; place++) {
      int bin = bins[place];
      rowOfBin[bin] = (int) ((long) place * rows / bins.length);
      if (rowOfBin[bin] == names.size()) {
        String name = given.isEmpty() ? String.valueOf(bin) : given.get(bin);
        names.add(name.substring(0, Math.min(name.length(), 40)));
      }
    }
    return new RowOrder(rowOfBin, names);
  }

  private static String hertz(double hertz) {
    return hertz < 995
        ? Math.round(hertz / 10) * 10 + " Hz"
        : Messages.decimal(hertz / 1000, hertz < 9950 ? 1 : 0) + " kHz";
  }
}
