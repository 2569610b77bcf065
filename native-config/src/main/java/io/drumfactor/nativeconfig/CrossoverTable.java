package io.drumfactor.nativeconfig;

import java.util.List;

/** Saved timings of the matrix products on both backends, and the choice that they justify. */
record CrossoverTable(List<Row> rows) {
  private static final double MAX_BINS_RATIO = 8;
  private static final double MAX_COMPONENTS_RATIO = 4;

  /** Within this ratio, BLAS ties. */
  private static final double TIE_RATIO = 1.03;

  /** Distances this close differ only by rounding. */
  private static final double TIE = 1e-9;

  record Row(String cpu, int bins, int frames, int components, double simdMs, double blasMs) {}

  /** Goes by the nearest shape measured on this kind of CPU, and is false if none is near. */
  boolean blasIsAsFast(String cpu, int bins, int frames, int components) {
    boolean faster = false;
    double nearest = Double.POSITIVE_INFINITY;
    double nearestFramesRatio = Double.POSITIVE_INFINITY;
    for (Row row : rows) {
      double binsRatio = ratio(bins, row.bins());
      double componentsRatio = ratio(components, row.components());
      if (!row.cpu().equals(cpu)
          || binsRatio > MAX_BINS_RATIO
          || componentsRatio > MAX_COMPONENTS_RATIO) {
        continue;
      }
      double distance = Math.log(binsRatio) + Math.log(componentsRatio);
      double framesRatio = ratio(frames, row.frames());
      if (distance < nearest - TIE
          || (distance < nearest + TIE && framesRatio < nearestFramesRatio)) {
        nearest = distance;
        nearestFramesRatio = framesRatio;
        faster = row.blasMs() <= TIE_RATIO * row.simdMs();
      }
    }
    return faster;
  }

  private static double ratio(int a, int b) {
    return (double) Math.max(a, b) / Math.min(a, b);
  }
}
