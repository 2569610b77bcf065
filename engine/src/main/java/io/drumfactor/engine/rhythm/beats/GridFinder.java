package io.drumfactor.engine.rhythm.beats;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Metre;
import io.drumfactor.engine.Recording;
import io.drumfactor.kernels.Kernels;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the beats, bars and metre of named hits, with the help of the music around them. */
public final class GridFinder {
  private static final Metre COMMON_TIME = new Metre(4, 4);
  private static final double USUAL_TEMPO = 120;

  // Periods are in seconds.
  private static final double SHORTEST_PERIOD = 60.0 / 240;
  private static final double LONGEST_PERIOD = 60.0 / 40;

  /** Triplets at a faster beat are written in 4/4, as a shuffle is. */
  private static final double SHORTEST_COMPOUND_PERIOD = 60.0 / 88;

  /** Two periods within this ratio are the same note at another tempo. */
  private static final double SAME_NOTE = 1.25;

  /** A little less, since the pulses may yet move onto their hits. */
  private static final double TRACKED_RATIO = 1.23;

  /** A section within this ratio of half or double time has only changed its feel. */
  private static final double SAME_TEMPO = 1.12;

  /** Where in a pulse a downbeat may lie, if the pulse was heard on the off-beats. */
  private static final double[] OFF_BEATS = {1 / 4.0, 1 / 3.0, 1 / 2.0, 2 / 3.0, 3 / 4.0};

  /** A downbeat is named by ear or by eye, and may be this far off. */
  public static final double NAMING_SECONDS = 0.07;

  /**
   * What the user knows. Tempos are in quarter notes per minute.
   *
   * @param fixedTempo that of the MIDI file, which need not be the music's
   * @param roughTempo about that of the music
   * @param downbeat the seconds of a bar line
   */
  public record Hints(
      @Nullable Double fixedTempo,
      @Nullable Double roughTempo,
      @Nullable Metre metre,
      @Nullable Double downbeat) {}

  private final Onsets onsets;
  private final @Nullable Recording music;
  private final Hints hints;
  private final Kernels kernels;
  private final List<Salience> heard;

  private GridFinder(List<Hit> hits, @Nullable Recording music, Hints hints, Kernels kernels) {
    this.music = music;
    this.hints = hints;
    this.kernels = kernels;
    onsets = Onsets.of(hits);
    List<Onsets> stretches = onsets.stretches();
    heard = stretches.isEmpty() ? List.of() : new BeatNetwork(kernels).hear(stretches);
  }

  /**
   * The hits are in time order. {@code music} is the recording that they are of, if there is one.
   */
  public static Grid find(List<Hit> hits, @Nullable Recording music, Hints hints, Kernels kernels) {
    return new GridFinder(hits, music, hints, kernels).find();
  }

  private Grid find() {
    Pulses free = track(new PulseTracker(SHORTEST_PERIOD, LONGEST_PERIOD));
    if (free == null) {
      return withoutPulse();
    }
    double period = free.usualPeriod();
    boolean inThrees = free.goInThrees(onsets);
    Pulse pulse = pulse(period, inThrees);
    double wanted = wantedPeriod(pulse, period, inThrees);
    boolean asHeard = isNear(wanted, period, SAME_NOTE);
    Pulses pulses =
        asHeard && hints.roughTempo == null
            ? atOneLevel(free, period)
            : track(new PulseTracker(wanted / TRACKED_RATIO, wanted * TRACKED_RATIO));
    return pulses == null ? withoutPulse() : grid(pulses, pulse, asHeard);
  }

  private @Nullable Pulses track(PulseTracker tracker) {
    return Pulses.joined(tracker.track(heard), heard);
  }

  /** For too few hits to tell a tempo. */
  private Grid withoutPulse() {
    Double tempo = hints.roughTempo != null ? hints.roughTempo : hints.fixedTempo;
    double first = onsets.count() == 0 ? 0 : onsets.first();
    return Grid.steady(
        tempo != null ? tempo : USUAL_TEMPO,
        hints.metre != null ? hints.metre : COMMON_TIME,
        hints.downbeat != null ? hints.downbeat : first,
        onsets.count() == 0 ? 0 : onsets.last());
  }

  private Pulse pulse(double period, boolean inThrees) {
    if (hints.metre != null) {
      return Pulse.of(hints.metre);
    }
    Double tempo = hints.roughTempo;
    boolean compound =
        inThrees
            && period >= SHORTEST_COMPOUND_PERIOD
            && (tempo == null || isNear(90 / tempo, period, SAME_TEMPO));
    return compound ? Pulse.DOTTED_QUARTER : Pulse.QUARTER;
  }

  /** The period of the metre's pulse, which may be a multiple or a part of what was heard. */
  private double wantedPeriod(Pulse pulse, double period, boolean inThrees) {
    if (hints.roughTempo != null) {
      return 60 / hints.roughTempo * pulse.quarters();
    }
    if (hints.fixedTempo != null) {
      double fixed = 60 / hints.fixedTempo * pulse.quarters();
      if (isNear(fixed, 2 * period, 1.04) || isNear(fixed, period / 2, 1.04)) {
        return fixed;
      }
    }
    boolean waltz = hints.metre != null && hints.metre.count() == 3;
    return switch (pulse) {
      case EIGHTH -> inThrees ? period / 3 : period > 0.36 ? period / 2 : period;
      case QUARTER -> waltz && inThrees && period > 3 * SHORTEST_PERIOD ? period / 3 : period;
      case DOTTED_QUARTER -> inThrees ? period : period < 0.42 ? 3 * period : 1.5 * period;
    };
  }

  private static boolean isNear(double one, double other, double ratio) {
    return one < other * ratio && other < one * ratio;
  }

  /** A song keeps its tempo through a half-time chorus. */
  private @Nullable Pulses atOneLevel(Pulses pulses, double period) {
    PulseTracker tracker = new PulseTracker(SHORTEST_PERIOD, LONGEST_PERIOD);
    boolean changes = false;
    for (double other : new double[] {period / 4, period / 2, period * 2, period * 4}) {
      changes |= pulses.hasPeriodWithin(other / SAME_TEMPO, other * SAME_TEMPO);
      tracker.forbid(other / SAME_TEMPO, other * SAME_TEMPO);
    }
    return changes ? track(tracker) : pulses;
  }

  private Grid grid(Pulses tracked, Pulse pulse, boolean asHeard) {
    Pulses drums = steadied(tracked, pulse);
    double offBeat =
        hints.downbeat == null ? 0 : offBeat(ClockFit.of(drums, onsets), hints.downbeat);
    if (offBeat > 0) {
      drums = steadied(tracked.shifted(offBeat), pulse);
    }
    Pulses pulses =
        music == null ? drums : new Accompaniment(music, kernels.workers()).carry(drums);
    Clock clock = ClockFit.of(pulses, onsets);
    double[][] harmony =
        music == null ? new double[0][] : new BarNetwork(kernels).hear(music, pulses);
    List<Integer> lengths =
        hints.metre != null
            ? List.of(Pulse.inBar(hints.metre))
            : List.of(pulse == Pulse.QUARTER ? 4 : 2, 3);
    Bars bars =
        new BarCounter(lengths, hints.metre == null)
            .count(new BarEvidence(pulses, onsets, harmony, asHeard));
    int length = bars.usualAmong(lengths);
    if (hints.downbeat != null) {
      int line = (int) Math.round(clock.pulseAt(hints.downbeat));
      bars = bars.covering(line, line).lines().contains(line) ? bars : Bars.even(line, length);
    }
    Metre metre = hints.metre;
    if (metre == null) {
      metre = pulse == Pulse.QUARTER ? new Metre(length, 4) : new Metre(3 * length, 8);
    }
    double end = Math.max(onsets.last(), pulses.seconds()[pulses.count() - 1]);
    return new Grid(
        clock,
        Grid.linesCovering(clock, bars, end),
        metre,
        Section.of(clock, pulses),
        Grid.Carried.of(drums, pulses));
  }

  /** On one click, if that explains them. */
  private Pulses steadied(Pulses pulses, Pulse pulse) {
    Metronome line = ClockFit.steady(pulses, onsets);
    line = line == null ? OneTempo.of(pulses, onsets) : line;
    return line == null
        ? pulses
        : pulses.on(line.rounded(pulse.quarters(), onsets.first(), onsets.last()));
  }

  /** How far into its pulse a time lies, as one of the {@link #OFF_BEATS}, or 0. */
  private double offBeat(Clock clock, double seconds) {
    double place = clock.pulseAt(seconds);
    // Where the drums are silent, the clock is only carried on, and cannot be checked.
    boolean played = onsets.around(seconds, clock.periodAt((int) place)).weight() > 0;
    if (!played || Math.abs(clock.secondsAt(Math.rint(place)) - seconds) <= NAMING_SECONDS) {
      return 0;
    }
    double share = place - Math.floor(place);
    double nearest = 0;
    double least = Math.min(share, 1 - share);
    for (double offBeat : OFF_BEATS) {
      if (Math.abs(offBeat - share) < least) {
        least = Math.abs(offBeat - share);
        nearest = offBeat;
      }
    }
    return nearest;
  }
}
