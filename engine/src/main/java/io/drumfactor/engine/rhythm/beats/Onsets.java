package io.drumfactor.engine.rhythm.beats;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.label.DrumNames;
import io.drumfactor.engine.label.Label;
import io.drumfactor.engine.transcribe.picker.Voice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Hits in time order, as the network knows them.
 *
 * @param rows each one's index in {@link #ROWS}
 * @param weights the square of each velocity over 127
 */
record Onsets(double[] seconds, int[] rows, double[] weights) {
  static final List<String> ROWS =
      Label.texts(
          Label.KICK,
          Label.SNARE,
          Label.HIHAT,
          Label.HIHAT_OPEN,
          Label.HIHAT_PEDAL,
          Label.TOM,
          Label.CYMBAL_RIDE,
          Label.CYMBAL_CRASH);

  /** Over a longer silence the network hears no link, and the tempo is carried across. */
  private static final double LONGEST_REST_SECONDS = 3.2;

  private static final int FEWEST_HITS = 4;
  private static final double SHORTEST_SECONDS = 1;

  static Onsets of(List<Hit> hits) {
    Onsets onsets =
        new Onsets(new double[hits.size()], new int[hits.size()], new double[hits.size()]);
    Map<String, Integer> rows = new HashMap<>();
    for (int i = 0; i < hits.size(); i++) {
      Hit hit = hits.get(i);
      onsets.seconds[i] = hit.seconds();
      onsets.rows[i] = rows.computeIfAbsent(hit.label(), Onsets::row);
      onsets.weights[i] = hit.velocity() * hit.velocity() / (127.0 * 127);
    }
    return onsets;
  }

  /** Any other percussion counts as a hi-hat. */
  private static int row(String label) {
    String standard = ROWS.contains(label) ? label : DrumNames.standard(label);
    if (standard != null && ROWS.contains(standard)) {
      return ROWS.indexOf(standard);
    }
    return ROWS.indexOf(
        switch (Objects.requireNonNullElse(Voice.of(label), Voice.HIHAT)) {
          case KICK -> "kick";
          case SNARE, CLAP, SIDE_STICK -> "snare";
          case TOM -> "tom";
          case CYMBAL -> "cymbal-ride";
          default -> "hihat";
        });
  }

  int count() {
    return seconds.length;
  }

  double first() {
    return seconds[0];
  }

  double last() {
    return seconds[count() - 1];
  }

  /** The index of the first hit at or after a time. */
  int from(double time) {
    int low = 0;
    int high = count();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (seconds[middle] < time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The weight of the hits within {@code reach} of a time, and their mean time. */
  Cluster around(double time, double reach) {
    double weight = 0;
    double moment = 0;
    for (int i = from(time - reach); i < count() && seconds[i] <= time + reach; i++) {
      weight += weights[i];
      moment += weights[i] * (seconds[i] - time);
    }
    return new Cluster(weight == 0 ? time : time + moment / weight, weight);
  }

  /** The hits of one row within {@code reach} of a time. */
  int countAround(int row, double time, double reach) {
    int count = 0;
    for (int i = from(time - reach); i < count() && seconds[i] <= time + reach; i++) {
      count += rows[i] == row ? 1 : 0;
    }
    return count;
  }

  record Cluster(double seconds, double weight) {}

  /** The runs of playing between long silences, less those too short to have a tempo. */
  List<Onsets> stretches() {
    List<Onsets> stretches = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= count(); end++) {
      if (end == count() || seconds[end] - seconds[end - 1] > LONGEST_REST_SECONDS) {
        if (end - start >= FEWEST_HITS && seconds[end - 1] - seconds[start] >= SHORTEST_SECONDS) {
          stretches.add(
              new Onsets(
                  Arrays.copyOfRange(seconds, start, end),
                  Arrays.copyOfRange(rows, start, end),
                  Arrays.copyOfRange(weights, start, end)));
        }
        start = end;
      }
    }
    return stretches;
  }
}
