package io.drumfactor.engine.rhythm.beats;

import org.jspecify.annotations.Nullable;

/** What speaks for each pulse's place in its bar: the drums' pattern, and the harmony. */
final class BarEvidence {
  /** No one pulse can rule a count out. */
  private static final double DOUBT = 0.08;

  /**
   * Many grooves sound nearly the same from beat 3 as from beat 1. A leaning of up to these log
   * odds is the same guess in each bar, and counts in all as much as on a few pulses.
   */
  private static final double LEANING = 1.5;

  private static final double LEANING_PULSES = 4;

  private static final double HARMONY_DOUBT = 0.2;

  /** A crash with no other for so many pulses around it opens a phrase. */
  private static final int PHRASE_REACH = 7;

  private static final int CRASH = Onsets.ROWS.indexOf("cymbal-crash");

  /** Where the counts of 3/4 begin. */
  private static final int WALTZ = 4;

  private final Pulses pulses;
  private final double[][] harmony;
  private final boolean asHeard;
  private final double[] @Nullable [] drums;
  private final boolean[] phrases;

  /**
   * Weighs these pulses.
   *
   * @param harmony the bars' network's chances for each pulse, or none
   * @param asHeard whether the pulses are the beats that the beats' network counted
   */
  BarEvidence(Pulses pulses, Onsets onsets, double[][] harmony, boolean asHeard) {
    this.pulses = pulses;
    this.harmony = harmony;
    this.asHeard = asHeard;
    drums = new double[pulses.count()][];
    phrases = new boolean[pulses.count()];
    for (int pulse = 0; pulse < pulses.count(); pulse++) {
      Salience salience = pulses.saliences().get(pulse);
      double seconds = pulses.seconds()[pulse];
      double period = pulses.period(pulse);
      drums[pulse] = salience == null ? null : salience.counts(seconds);
      phrases[pulse] =
          onsets.countAround(CRASH, seconds, period / 6) > 0
              && onsets.countAround(CRASH, seconds, PHRASE_REACH * period) == 1;
    }
  }

  Pulses pulses() {
    return pulses;
  }

  boolean opensPhrase(int pulse) {
    return phrases[pulse];
  }

  /** That a pulse has this place, from 0, in a bar of so many pulses. */
  double logOdds(int pulse, int length, int place, double harmonyWeight) {
    double odds =
        harmony.length == 0 ? 0 : harmonyWeight * ofHarmony(harmony[pulse], length, place);
    double[] counts = drums[pulse];
    Salience salience = pulses.saliences().get(pulse);
    if (counts == null || salience == null) {
      return odds;
    }
    double chance =
        switch (asHeard ? length : 0) {
          case 4 -> tempered(counts[place], counts[(place + 2) % 4]);
          case 3 -> counts[WALTZ + place];
          case 2 -> counts[place] + counts[place + 2];
          default ->
              place == 0
                  ? salience.beatChance(pulses.seconds()[pulse])
                      * (counts[0] + counts[WALTZ] + counts[2] / 3)
                  : 1;
        };
    return odds + Math.log(DOUBT + chance);
  }

  /** Against an even guess within the metre, so that drums alone give 0 in any metre. */
  private static double ofHarmony(double[] counts, int length, int place) {
    double common = 1e-9 + counts[0] + counts[1] + counts[2] + counts[3];
    double waltz = 1e-9 + counts[WALTZ] + counts[WALTZ + 1] + counts[WALTZ + 2];
    return switch (length) {
      case 4 -> doubted(4 * counts[place] / common);
      case 3 -> doubted(3 * counts[WALTZ + place] / waltz);
      case 2 -> doubted(2 * (counts[place] + counts[place + 2]) / common);
      default -> place == 0 ? doubted(4 * (counts[0] + counts[WALTZ])) : 0;
    };
  }

  private static double doubted(double ratio) {
    return Math.log(HARMONY_DOUBT + (1 - HARMONY_DOUBT) * ratio);
  }

  /** The chance of a count, less most of its leaning against the count half a bar away. */
  private double tempered(double chance, double opposite) {
    double share = Math.min(1, LEANING_PULSES / pulses.count());
    double odds = Math.log((chance + 1e-9) / (opposite + 1e-9));
    odds -= (1 - share) * Math.clamp(odds, -LEANING, LEANING);
    return (chance + opposite) / (1 + Math.exp(-odds));
  }
}
