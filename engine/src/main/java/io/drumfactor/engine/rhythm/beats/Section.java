package io.drumfactor.engine.rhythm.beats;

import io.drumfactor.engine.curve.Curves;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A passage that is played at about one tempo.
 *
 * @param first its first pulse
 * @param pulses how many of its pulses the drums play in
 * @param period the median seconds of those
 */
public record Section(int first, int pulses, double period) {
  /** A smaller change of tempo begins no section. */
  private static final double NEW_TEMPO_RATIO = 1.08;

  /** Fewer pulses at another tempo are a rushed fill, or the closing bar. */
  private static final int FEWEST_PULSES = 7;

  /** At least one. Silences take no part, since their tempo is only made up. */
  static List<Section> of(Clock clock, Pulses pulses) {
    List<Section> sections = new ArrayList<>();
    double[] periods = new double[pulses.count()];
    int count = 0;
    int first = 0;
    double sum = 0;
    for (int pulse = 0; pulse < pulses.count() - 1; pulse++) {
      if (!pulses.isPlayed(pulse)) {
        continue;
      }
      double period = clock.periodAt(pulse);
      if (count > 0 && !isAlike(period, sum / count)) {
        append(new Section(first, count, median(periods, count)), sections);
        count = 0;
        sum = 0;
      }
      first = count == 0 ? pulse : first;
      periods[count++] = period;
      sum += period;
    }
    append(
        new Section(first, count, count == 0 ? clock.periodAt(0) : median(periods, count)),
        sections);
    return sections;
  }

  private static double median(double[] periods, int count) {
    return Curves.quantile(Arrays.copyOf(periods, count), 0.5);
  }

  private static boolean isAlike(double one, double other) {
    return one < other * NEW_TEMPO_RATIO && other < one * NEW_TEMPO_RATIO;
  }

  /** Of two that cannot both stand, the longer gives the tempo. */
  private static void append(Section next, List<Section> sections) {
    Section last = sections.isEmpty() ? null : sections.getLast();
    if (last == null
        || (Math.min(last.pulses, next.pulses) >= FEWEST_PULSES
            && !isAlike(last.period, next.period))) {
      sections.add(next);
      return;
    }
    Section longer = next.pulses > last.pulses ? next : last;
    int pulses = isAlike(last.period, next.period) ? last.pulses + next.pulses : longer.pulses;
    sections.set(sections.size() - 1, new Section(last.first, pulses, longer.period));
  }
}
