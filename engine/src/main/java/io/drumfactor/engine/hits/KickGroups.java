package io.drumfactor.engine.hits;

import io.drumfactor.engine.spectrum.Spectrogram;
import java.util.List;

/**
 * A song repeats its sounds. Where the picker is sure of one sound as the kick, another that it
 * doubts is most likely a bass. A soft kick is doubted too, but that is heard among sure ones.
 */
final class KickGroups {
  /** The mean confidence of a group of like strokes that is sure. */
  private static final double SURE = 0.9;

  private static final int FEWEST_SURE = 24;

  /** A doubted stroke stays if a sure one is at most so far off. */
  private static final int AMONG_FRAMES = 250;

  private KickGroups() {}

  static List<Stroke> withoutBasses(List<Stroke> kicks, Spectrogram bands) {
    List<Stroke> sure =
        LikeStrokes.KICKS.groups(kicks, bands).stream()
            .map(group -> group.stream().map(kicks::get).toList())
            .filter(
                group ->
                    group.stream().mapToDouble(Stroke::confidence).sum() >= SURE * group.size())
            .flatMap(List::stream)
            .sorted(Stroke.IN_ORDER)
            .toList();
    return sure.size() < FEWEST_SURE
        ? kicks
        : kicks.stream().filter(kick -> kick.isNear(sure, AMONG_FRAMES)).toList();
  }
}
