package io.drumfactor.engine.rhythm.beats;

import io.drumfactor.engine.Metre;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Beats and bars, from before the file's start until after its last hit.
 *
 * @param lines the pulse at which each bar begins, and that at which the last one ends
 * @param metre that of most bars
 * @param sections at least one, in time order
 * @param carried the pulses that other instruments play before and after the drums
 */
public record Grid(
    Clock clock, List<Integer> lines, Metre metre, List<Section> sections, Carried carried) {
  /** The first and the last pulse. Each is out of all reach where the drums have that end. */
  public record Carried(int first, int last) {
    static final Carried NONE = new Carried(Integer.MAX_VALUE, Integer.MIN_VALUE);

    static Carried of(Pulses drums, Pulses all) {
      int last = all.count() - 1;
      return new Carried(
          all.seconds()[0] < drums.seconds()[0] ? 0 : NONE.first,
          all.seconds()[last] > drums.seconds()[drums.count() - 1] ? last : NONE.last);
    }
  }

  /** A time signature, which unlike a {@link Metre} may be as short as 1/16. */
  public record Signature(int count, int unit) {}

  /** Those for a pulse before time 0, and a pulse after {@code until} seconds. */
  static List<Integer> linesCovering(Clock clock, Bars bars, double until) {
    return bars.covering(clock.pulseAt(0) - 1, clock.pulseAt(until) + 1).lines();
  }

  /** One tempo in quarter notes per minute, with a bar line at {@code downbeat} seconds. */
  public static Grid steady(double tempo, Metre metre, double downbeat, double until) {
    Clock clock = Clock.steady(downbeat, 60 / tempo * Pulse.of(metre).quarters());
    List<Integer> lines = linesCovering(clock, Bars.even(0, Pulse.inBar(metre)), until);
    return new Grid(
        clock, lines, metre, List.of(new Section(0, 1, clock.periodAt(0))), Carried.NONE);
  }

  public Pulse pulse() {
    return Pulse.of(metre);
  }

  /** That of the longest section. */
  public double tempo() {
    return tempo(Collections.max(sections, Comparator.comparingInt(Section::pulses)));
  }

  /** In quarter notes per minute, without the noise of its last digits. */
  public double tempo(Section section) {
    return Math.rint(60e6 * pulse().quarters() / section.period()) / 1e6;
  }

  /** The index of the bar that holds a pulse. */
  public int barOf(int pulse) {
    int found = Collections.binarySearch(lines, pulse);
    return Math.clamp(found >= 0 ? found : -found - 2, 0, lines.size() - 2);
  }

  /** In pulses. */
  public int length(int bar) {
    return lines.get(bar + 1) - lines.get(bar);
  }

  /** That of a bar of so many pulses. */
  public Signature signature(int pulses) {
    int wholeSteps = 4 * Pulse.QUARTER_STEPS;
    int steps = pulses * pulse().steps();
    int unit = steps * metre.unit() % wholeSteps == 0 ? metre.unit() : 4;
    return new Signature(steps * unit / wholeSteps, unit);
  }
}
