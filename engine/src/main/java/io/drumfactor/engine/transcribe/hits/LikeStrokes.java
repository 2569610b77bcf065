package io.drumfactor.engine.transcribe.hits;

import io.drumfactor.engine.spectrum.FrontEnd;
import io.drumfactor.engine.spectrum.Spectrogram;
import java.util.ArrayList;
import java.util.List;

/** Sorts a recording's strokes into groups that sound alike between two frequencies. */
record LikeStrokes(double lowHertz, double highHertz) {
  /** Most other sounds lie below the hi-hats and cymbals. */
  static final LikeStrokes METAL = new LikeStrokes(3000, 20000);

  static final LikeStrokes KICKS = new LikeStrokes(0, 400);

  /** The frames after the attack at which its ring is measured. */
  private static final int[] RING_FRAMES = {4, 7, 10};

  /** A harder stroke is still the same sound, so its level counts for little. */
  private static final double LEVEL_WEIGHT = 0.3;

  /**
   * In decibels: how far a stroke may lie from its group's mean, as the root of the mean square.
   */
  private static final double REACH = 3;

  /** Bounds the time that an hour of unlike strokes takes. */
  private static final int MOST_GROUPS = 64;

  private static final int ROUNDS = 3;

  /** Each group, as indices of the strokes. */
  List<List<Integer>> groups(List<Stroke> strokes, Spectrogram bands) {
    List<double[]> sounds =
        strokes.stream().map(stroke -> sound(stroke.nearestFrame(), bands)).toList();
    List<double[]> centres = new ArrayList<>();
    List<List<Integer>> groups = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      groups.clear();
      centres.forEach(centre -> groups.add(new ArrayList<>()));
      for (int i = 0; i < sounds.size(); i++) {
        int group = nearest(sounds.get(i), centres);
        if (group == centres.size()) {
          centres.add(sounds.get(i));
          groups.add(new ArrayList<>());
        }
        groups.get(group).add(i);
      }
      groups.removeIf(List::isEmpty);
      centres.clear();
      groups.forEach(group -> centres.add(mean(group, sounds)));
    }
    return groups;
  }

  /** Or the index after the last, where none is near. */
  private static int nearest(double[] sound, List<double[]> centres) {
    int nearest = centres.size();
    double least = centres.size() < MOST_GROUPS ? REACH * REACH * sound.length : Double.MAX_VALUE;
    for (int group = 0; group < centres.size(); group++) {
      double[] centre = centres.get(group);
      double squares = 0;
      for (int i = 0; i < sound.length; i++) {
        squares += (sound[i] - centre[i]) * (sound[i] - centre[i]);
      }
      if (squares < least) {
        least = squares;
        nearest = group;
      }
    }
    return nearest;
  }

  private static double[] mean(List<Integer> group, List<double[]> sounds) {
    double[] mean = new double[sounds.getFirst().length];
    for (int member : group) {
      for (int i = 0; i < mean.length; i++) {
        mean[i] += sounds.get(member)[i] / group.size();
      }
    }
    return mean;
  }

  /** The attack's colour, how much of it rings on, and its level. */
  private double[] sound(int frame, Spectrogram bands) {
    int low = bands.bandsUnder(lowHertz);
    int colours = (bands.bandsUnder(highHertz) - low) / 2;
    double level = level(frame, bands);
    double[] sound = new double[colours + RING_FRAMES.length + 1];
    for (int i = 0; i < colours; i++) {
      sound[i] = Math.max(-30, decibels(bands, low + 2 * i, low + 2 * i + 2, frame) - level);
    }
    for (int i = 0; i < RING_FRAMES.length; i++) {
      sound[colours + i] = Math.max(-25, level(frame + RING_FRAMES[i], bands) - level);
    }
    sound[sound.length - 1] = LEVEL_WEIGHT * level;
    return sound;
  }

  /** In decibels. */
  private double level(int frame, Spectrogram bands) {
    return decibels(bands, bands.bandsUnder(lowHertz), bands.bandsUnder(highHertz), frame);
  }

  /** Of three frames from this one on. */
  private static double decibels(Spectrogram bands, int low, int high, int frame) {
    double sum = 1e-9;
    for (int band = low; band < high; band++) {
      sum += bands.at(band, frame) + bands.at(band, frame + 1) + bands.at(band, frame + 2);
    }
    return 20 / FrontEnd.BANDS_EXPONENT * Math.log10(sum / (high - low));
  }
}
