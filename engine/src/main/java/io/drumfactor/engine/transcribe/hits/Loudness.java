package io.drumfactor.engine.transcribe.hits;

import io.drumfactor.engine.curve.Curves;
import io.drumfactor.engine.io.audio.Peaks;
import io.drumfactor.engine.spectrum.FrontEnd;
import io.drumfactor.engine.spectrum.Spectrogram;
import io.drumfactor.engine.transcribe.picker.Voice;
import java.util.List;
import java.util.Map;

/**
 * How hard a voice's strokes are. Against each other they are measured in the bands that the voice
 * has most to itself, less what the NMFD gives to other drums. Against other voices they are
 * measured by the waveform's peaks.
 */
final class Loudness {
  /** A stroke's time may be this late, and its peak must not be missed. */
  private static final double BEFORE_SECONDS = 0.005;

  /** Long enough for a whole wave of a kick, and short enough to end before the next stroke. */
  private static final double AFTER_SECONDS = 0.025;

  /** Other sounds only ever raise a peak, so a low quantile is the drum alone. */
  private static final double ALONE_SHARE = 0.3;

  /** Full scale is the peak that this share of all strokes stay under, so no single one sets it. */
  private static final double FULL_SHARE = 0.995;

  /**
   * Where and how long a voice is measured.
   *
   * @param carried the share of the sound before a stroke that goes on through it
   * @param fullPeak the share of the recording's peak that it has at velocity 127
   */
  private record Measure(
      double lowHertz, double highHertz, int frames, double carried, double fullPeak) {}

  private final Peaks peaks;
  private final Spectrogram bands;
  private final Overlaps overlaps;
  private final double fullScale;

  Loudness(Peaks peaks, Spectrogram bands, Overlaps overlaps, Map<Voice, List<Stroke>> played) {
    this.peaks = peaks;
    this.bands = bands;
    this.overlaps = overlaps;
    fullScale =
        Curves.quantile(
            played.values().stream().flatMap(List::stream).mapToDouble(this::peak).toArray(),
            FULL_SHARE);
  }

  /**
   * Each range is where that voice outweighs the others. Low drums take longer to build up. A kick
   * dies within a stroke, and a snare's range is full of held notes. Metal at full force peaks far
   * under a drum.
   */
  private static Measure measure(Voice voice) {
    return switch (voice) {
      case KICK -> new Measure(0, 120, 8, 0.3, 1);
      case SNARE, CLAP -> new Measure(250, 4000, 4, 1, 1);
      case SIDE_STICK, COWBELL -> new Measure(400, 4000, 4, 1, 0.6);
      case TOM -> new Measure(70, 400, 6, 0.5, 0.8);
      case HIHAT, TAMBOURINE -> new Measure(5000, 20000, 4, 0.7, 0.4);
      case CYMBAL -> new Measure(2000, 20000, 4, 0.7, 0.4);
    };
  }

  int[] velocities(Voice voice, List<Stroke> strokes, List<String> labels) {
    Measure measure = measure(voice);
    int low = bands.bandsUnder(measure.lowHertz());
    int high = bands.bandsUnder(measure.highHertz());
    double[] amplitudes = new double[strokes.size()];
    double[] scales = new double[strokes.size()];
    for (int i = 0; i < amplitudes.length; i++) {
      amplitudes[i] = amplitude(strokes.get(i).frame(), measure, low, high);
      scales[i] = peak(strokes.get(i)) / fullScale / measure.fullPeak() / amplitudes[i];
    }
    boolean metal = voice.nearest().isMetal();
    // A kick, snare or tom outweighs whatever is struck with it, so a share would only add error.
    double[] own =
        voice.isDrum() && !metal
            ? amplitudes
            : HiddenStrokes.ownAmplitudes(
                amplitudes, overlaps.shares(voice, low, high), labels, metal);
    return Velocities.of(own, 1 / Curves.quantile(scales, ALONE_SHARE));
  }

  /**
   * Between the two frames around the stroke, so that a slight move in time is only a slight
   * change.
   */
  private double amplitude(double frame, Measure measure, int low, int high) {
    int before = (int) frame;
    double early = amplitudeFrom(before, measure, low, high);
    return early + (frame - before) * (amplitudeFrom(before + 1, measure, low, high) - early);
  }

  private double amplitudeFrom(int frame, Measure measure, int low, int high) {
    double energy = Double.MIN_NORMAL;
    for (int at = frame - 1; at < frame - 1 + measure.frames(); at++) {
      energy += power(at, low, high);
    }
    // The sound before is taken from three frames back, clear of the attack. It never cancels all
    // of a stroke.
    return Math.sqrt(
        Math.max(
            energy - measure.carried() * measure.frames() * power(frame - 3, low, high),
            0.1 * energy));
  }

  private double power(int frame, int low, int high) {
    double power = 0;
    for (int band = low; band < high; band++) {
      power += Math.pow(bands.at(band, frame), 2 / FrontEnd.BANDS_EXPONENT);
    }
    return power;
  }

  private double peak(Stroke stroke) {
    double seconds = bands.framing().seconds(stroke.frame());
    return peaks.between(seconds - BEFORE_SECONDS, seconds + AFTER_SECONDS) + Float.MIN_NORMAL;
  }
}
