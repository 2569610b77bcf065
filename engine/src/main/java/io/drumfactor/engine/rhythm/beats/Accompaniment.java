package io.drumfactor.engine.rhythm.beats;

import io.drumfactor.engine.Recording;
import io.drumfactor.kernels.Workers;
import java.util.ArrayList;
import java.util.List;

/**
 * Carries the pulse through an intro, a break or an ending that has no drums. It steps on from the
 * drums' last pulse, as far as the other instruments keep that time.
 */
record Accompaniment(Recording recording, Workers workers) {
  /** A weaker rise is the flutter of a held sound. */
  private static final double LEAST_RISE = 0.35;

  private static final double IN_TIME_SECONDS = 0.035;

  /** The shares of a pulse's error by which the next one's time and the period are corrected. */
  private static final double TIME_GAIN = 0.5;

  private static final double PERIOD_GAIN = 0.1;
  private static final double WIDEST_TEMPO_RATIO = 1.1;

  /**
   * A pulse whose sharpest attack is on a beat or an eighth earns 1, and one out of time loses 1.
   */
  private static final double LEAST_SCORE = 4;

  private static final double QUIET_LOSS = 0.05;

  /** The first pulse may lie this long before the recording. */
  private static final double EARLY_SECONDS = 0.02;

  /** The tempo beside a passage is measured over so many pulses. */
  private static final int EDGE = 8;

  /** Pulses that are {@link Pulses#even} only grow at their ends, and stay so. */
  Pulses carry(Pulses pulses) {
    double[] seconds = pulses.seconds();
    int last = pulses.count() - 1;
    double opening = recording.startSeconds() - EARLY_SECONDS;
    Pulses.Builder all = new Pulses.Builder();
    for (double time : follow(pulses, 0, -1, opening).reversed()) {
      all.add(time, null, true);
    }
    int next = 0;
    while (next <= last) {
      int from = next++;
      all.add(seconds[from], pulses.saliences().get(from), pulses.counted()[from]);
      while (next < last && !pulses.counted()[next]) {
        next++;
      }
      if (next > from + 1) {
        bridge(pulses, from, next, all);
      }
    }
    for (double time : follow(pulses, last, 1, recording.startSeconds() + recording.seconds())) {
      all.add(time, null, true);
    }
    return all.build(pulses.even());
  }

  /** Adds the pulses between two that the drums gave. */
  private void bridge(Pulses pulses, int from, int to, Pulses.Builder all) {
    double[] seconds = pulses.seconds();
    double period = (seconds[to] - seconds[from]) / (to - from);
    List<Double> onwards = follow(pulses, from, 1, seconds[to] - period / 2);
    double reached = onwards.isEmpty() ? seconds[from] : onwards.getLast();
    List<Double> back = follow(pulses, to, -1, reached + period / 2);
    onwards.forEach(time -> all.add(time, null, true));
    all.fill(back.isEmpty() ? seconds[to] : back.getLast(), period);
    back.reversed().forEach(time -> all.add(time, null, true));
  }

  /** The pulses that the music plays, in one direction from a known one, up to a time. */
  private List<Double> follow(Pulses pulses, int from, int direction, double limit) {
    int inner = Math.clamp(from - direction * EDGE, 0, pulses.count() - 1);
    double time = pulses.seconds()[from];
    double usual = inner == from ? 0 : (time - pulses.seconds()[inner]) / (from - inner);
    if (usual == 0 || (limit - time) * direction < LEAST_SCORE * usual) {
      return List.of();
    }
    Attacks attacks =
        Attacks.of(
            recording, Math.min(time, limit) - usual, Math.max(time, limit) + usual, workers);
    List<Double> times = new ArrayList<>();
    double period = usual;
    double score = 0;
    double best = LEAST_SCORE;
    int kept = 0;
    while ((limit - time) * direction >= period) {
      time += direction * period;
      Attacks.Attack attack = attacks.sharpest(time - period / 8, time + period * 7 / 8);
      double error = Math.IEEEremainder(attack.seconds() - time, period / 2);
      if (attack.rise() < LEAST_RISE) {
        score -= QUIET_LOSS;
      } else if (Math.abs(error) <= IN_TIME_SECONDS) {
        score++;
        if (!pulses.even()) {
          time += TIME_GAIN * error;
          period += direction * PERIOD_GAIN * error;
          period = Math.clamp(period, usual / WIDEST_TEMPO_RATIO, usual * WIDEST_TEMPO_RATIO);
        }
      } else if (!isSubdivision(attack.seconds() - time, period)) {
        score--;
      }
      times.add(time);
      if (score >= best) {
        best = score;
        kept = times.size();
      }
    }
    return times.subList(0, kept);
  }

  /**
   * Whether it is a sixteenth or a swung eighth, which speaks neither for the pulse nor against.
   */
  private static boolean isSubdivision(double after, double period) {
    double sixteenth = Math.abs(Math.IEEEremainder(after, period / 4));
    return Math.min(sixteenth, Math.abs(after - period * 2 / 3)) <= IN_TIME_SECONDS / 2;
  }
}
