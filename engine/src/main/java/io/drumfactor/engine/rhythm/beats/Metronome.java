package io.drumfactor.engine.rhythm.beats;

/** Even pulses, with pulse 0 at {@code start} seconds. */
record Metronome(double start, double period) {
  /** A rounder tempo or start is preferred if it moves no beat further than this. */
  private static final double UNHEARD_SECONDS = 0.008;

  /** By weighted least squares, with running means that lose no digits over hours. */
  static final class Fit {
    private double total;
    private double meanPulse;
    private double meanSeconds;
    private double spread;
    private double slope;

    void add(double pulse, double seconds, double weight) {
      total += weight;
      double away = pulse - meanPulse;
      meanPulse += away * weight / total;
      meanSeconds += (seconds - meanSeconds) * weight / total;
      spread += weight * away * (pulse - meanPulse);
      slope += weight * away * (seconds - meanSeconds);
    }

    /** It needs two different pulses. */
    Metronome line() {
      return new Metronome(meanSeconds - meanPulse * slope / spread, slope / spread);
    }
  }

  double secondsAt(double pulse) {
    return start + pulse * period;
  }

  double pulseAt(double seconds) {
    return (seconds - start) / period;
  }

  /** The seconds from a time to the nearest of so many parts of a pulse. */
  double miss(double seconds, int parts) {
    double place = pulseAt(seconds) * parts;
    return Math.abs(place - Math.rint(place)) * period / parts;
  }

  /**
   * At a whole tempo if nobody could hear the difference between two times. {@code quarters} is a
   * pulse's length in quarter notes.
   */
  Metronome rounded(double quarters, double from, double to) {
    double middle = pulseAt((from + to) / 2);
    double whole = 60 * quarters / Math.rint(60 * quarters / period);
    boolean unheard = Math.abs(whole - period) * (middle - pulseAt(from)) <= UNHEARD_SECONDS;
    double even = unheard ? whole : period;
    double first = start + middle * (period - even);
    // A file that was cut on a beat then needs no lead-in.
    double offset = Math.IEEEremainder(first, even);
    return new Metronome(Math.abs(offset) <= UNHEARD_SECONDS ? first - offset : first, even);
  }
}
