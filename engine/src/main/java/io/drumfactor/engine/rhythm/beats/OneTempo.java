package io.drumfactor.engine.rhythm.beats;

import org.jspecify.annotations.Nullable;

/**
 * Finds the click to which a song was played. The tracker may leave it in a syncopated passage or a
 * break, but the hits there still lie on the click's subdivisions.
 */
final class OneTempo {
  /** The line is first fitted to so many even pulses, and then to ever more around them. */
  private static final int SEED_PULSES = 16;

  private static final double GROWTH = 1.5;

  /** A pulse further than this from the click has left it. */
  private static final double NEAR_SECONDS = 0.03;

  /** A hit within this of a subdivision lies on it. */
  private static final double ON_SECONDS = 0.018;

  private static final double REPEAT_SECONDS = 0.005;

  /** By chance, about a third of a passage's hits lie on a subdivision. */
  private static final double LEAST_ON_SHARE = 0.6;

  /** A passage ends when so many pulses in a row are on the click again. */
  private static final int RETURN_PULSES = 4;

  /**
   * A longer opening or ending off the click is another tempo, even if it shares the subdivisions.
   */
  private static final double LONGEST_END_SECONDS = 12;

  /** Of all hits, those that may lie in passages which the click does not explain. */
  private static final double MOST_UNEXPLAINED = 0.05;

  /** Of the played pulses, those that must be on the click. */
  private static final double LEAST_AGREED = 0.3;

  private final Pulses pulses;
  private final Onsets onsets;

  /** Each pulse's time by the hits that mark it, or NaN. */
  private final double[] marks;

  private OneTempo(Pulses pulses, Onsets onsets) {
    this.pulses = pulses;
    this.onsets = onsets;
    marks = new double[pulses.count()];
    for (int pulse = 0; pulse < marks.length; pulse++) {
      Onsets.Cluster hits = onsets.around(pulses.seconds()[pulse], NEAR_SECONDS);
      marks[pulse] = hits.weight() > 0 ? hits.seconds() : Double.NaN;
    }
  }

  /** Null if no one tempo explains the whole. */
  static @Nullable Metronome of(Pulses pulses, Onsets onsets) {
    OneTempo search = new OneTempo(pulses, onsets);
    int seed = search.seed();
    if (seed < 0) {
      return null;
    }
    Metronome line = search.onTheBeat(search.grownFrom(seed));
    return search.explains(line) ? line : null;
  }

  /** The first pulse of the most even run at the usual tempo, or -1. */
  private int seed() {
    double usual = pulses.usualPeriod();
    double least = NEAR_SECONDS * SEED_PULSES;
    int seed = -1;
    for (int from = 0; from + SEED_PULSES < marks.length; from++) {
      double period = (marks[from + SEED_PULSES] - marks[from]) / SEED_PULSES;
      double misses = Math.abs(period / usual - 1) < 0.03 ? 0 : least;
      for (int i = 1; i < SEED_PULSES; i++) {
        double miss = Math.abs(marks[from + i] - marks[from] - i * period);
        misses += Double.isNaN(miss) ? NEAR_SECONDS : miss;
      }
      if (misses < least) {
        least = misses;
        seed = from;
      }
    }
    return seed;
  }

  private Metronome grownFrom(int seed) {
    Metronome line =
        new Metronome(marks[seed], (marks[seed + SEED_PULSES] - marks[seed]) / SEED_PULSES);
    double centre = line.secondsAt(SEED_PULSES / 2.0);
    double whole = onsets.last() - onsets.first();
    for (double reach = centre - line.start(); reach < GROWTH * GROWTH * whole; reach *= GROWTH) {
      Metronome.Fit fit = new Metronome.Fit();
      for (double mark : marks) {
        if (Math.abs(mark - centre) <= reach + NEAR_SECONDS && line.miss(mark, 1) <= NEAR_SECONDS) {
          fit.add(Math.rint(line.pulseAt(mark)), mark, 1);
        }
      }
      line = fit.line();
    }
    return line;
  }

  /** The most even run may be one that was heard on the off-beats. */
  private Metronome onTheBeat(Metronome line) {
    Metronome best = line;
    double most = 0;
    for (int sixteenths = 0; sixteenths < 4; sixteenths++) {
      Metronome moved = new Metronome(line.secondsAt(sixteenths / 4.0), line.period());
      double weight = 0;
      for (double mark : marks) {
        weight +=
            moved.miss(mark, 1) <= NEAR_SECONDS ? onsets.around(mark, NEAR_SECONDS).weight() : 0;
      }
      best = weight > most ? moved : best;
      most = Math.max(most, weight);
    }
    return best;
  }

  private boolean explains(Metronome line) {
    int played = 0;
    int agreed = 0;
    int unexplained = 0;
    int left = -1;
    int run = 0;
    for (int pulse = 0; pulse < marks.length; pulse++) {
      if (pulses.saliences().get(pulse) == null) {
        continue;
      }
      played++;
      double time = Double.isNaN(marks[pulse]) ? pulses.seconds()[pulse] : marks[pulse];
      boolean near = line.miss(time, 1) <= NEAR_SECONDS;
      agreed += near ? 1 : 0;
      run = near ? run + 1 : 0;
      if (!near && left < 0) {
        left = pulse;
      } else if (left >= 0 && run == RETURN_PULSES) {
        unexplained += unexplained(line, left, pulse + 1 - RETURN_PULSES);
        left = -1;
      }
    }
    unexplained += left < 0 ? 0 : unexplained(line, left, marks.length - 1);
    return agreed >= LEAST_AGREED * played && unexplained <= MOST_UNEXPLAINED * onsets.count();
  }

  /** How many hits lie between these pulses, or 0 if the click explains them. */
  private int unexplained(Metronome line, int from, int to) {
    double start = pulses.seconds()[from] - NEAR_SECONDS;
    double end = pulses.seconds()[to] - NEAR_SECONDS;
    int first = onsets.from(start);
    int count = onsets.from(end) - first;
    int straight = 0;
    int triplets = 0;
    int repeated = 0;
    for (int hit = first; hit < first + count; hit++) {
      straight += line.miss(onsets.seconds()[hit], 4) <= ON_SECONDS ? 1 : 0;
      triplets += line.miss(onsets.seconds()[hit], 3) <= ON_SECONDS ? 1 : 0;
      repeated += repeats(hit, line) ? 1 : 0;
    }
    boolean atEnd = from < RETURN_PULSES || to == marks.length - 1;
    boolean sameTempo = Math.abs((end - start) / line.period() - (to - from)) <= 0.03 * (to - from);
    boolean changed = atEnd && !sameTempo && count > to - from && end - start > LONGEST_END_SECONDS;
    // Swung notes lie between the subdivisions, but at the same place in each bar.
    boolean swings = repeated >= LEAST_ON_SHARE * count && 2 * straight >= LEAST_ON_SHARE * count;
    return !changed && (swings || Math.max(straight, triplets) >= LEAST_ON_SHARE * count)
        ? 0
        : count;
  }

  /** Whether another hit lies exactly one or two bars away. */
  private boolean repeats(int hit, Metronome line) {
    for (int away : new int[] {-8, -4, 4, 8}) {
      double time = onsets.seconds()[hit] + away * line.period();
      if (onsets.around(time, REPEAT_SECONDS).weight() > 0) {
        return true;
      }
    }
    return false;
  }
}
