package io.drumfactor.engine.beats;

import io.drumfactor.engine.Metre;
import java.util.Collections;
import java.util.List;

/**
 * Beats and bars, from before the file's start until after its last hit.
 *
 * @param lines the pulse at which each bar begins, and that at which the last one ends
 * @param metre that of most bars
 */
public record Grid(Clock clock, List<Integer> lines, Metre metre) {
  /** A time signature, which unlike a {@link Metre} may be as short as 1/16. */
  public record Signature(int count, int unit) {}

  /** With bars for a pulse before time 0, and a pulse after {@code until} seconds. */
  static Grid covering(Clock clock, Bars bars, Metre metre, double until) {
    return new Grid(
        clock, bars.covering(clock.pulseAt(0) - 1, clock.pulseAt(until) + 1).lines(), metre);
  }

  /** One tempo in quarter notes per minute, with a bar line at {@code downbeat} seconds. */
  public static Grid steady(double tempo, Metre metre, double downbeat, double until) {
    Clock clock = Clock.steady(downbeat, 60 / tempo * Pulse.of(metre).quarters());
    return covering(clock, Bars.even(0, Pulse.inBar(metre)), metre, until);
  }

  public Pulse pulse() {
    return Pulse.of(metre);
  }

  /** The usual one, in quarter notes per minute, without the noise of its last digits. */
  public double tempo() {
    return Math.rint(60e6 * pulse().quarters() / clock.usualPeriod()) / 1e6;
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
