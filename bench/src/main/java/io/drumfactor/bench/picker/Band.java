package io.drumfactor.bench.picker;

import io.drumfactor.bench.sounds.Label;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An accompaniment that keeps time with the drums, and so starts most of its notes on their hits. */
final class Band {
  private static final int[] CHORD = {0, 7, 12, 16, 19, 24};
  private static final int[] SCALE = {0, 2, 4, 5, 7, 9, 12};

  private final SoundBank bank;
  private final Dice dice;
  private final int length;
  private final List<Double> grid = new ArrayList<>();
  private final List<Double> kicks = new ArrayList<>();
  private final double keyHertz;
  private final double chordSeconds;
  private final int[] roots = new int[8];

  private interface Instrument {
    float[] play(double rootHertz, double seconds);
  }

  Band(SoundBank bank, List<Performance.Note> drums, int length, Dice dice) {
    this.bank = bank;
    this.dice = dice;
    this.length = length;
    keyHertz = dice.scale(38, 58);
    chordSeconds = dice.scale(0.7, 3);
    Arrays.setAll(roots, index -> SCALE[dice.below(SCALE.length)]);
    double step = dice.scale(0.13, 0.35);
    double last = -0.5;
    for (Performance.Note note : drums) {
      last = fillGrid(last, note.seconds(), step);
      if (note.label() == Label.KICK) {
        kicks.add(note.seconds());
      }
    }
    fillGrid(last, (double) length / Signals.RATE, step);
  }

  private double fillGrid(double last, double next, double step) {
    if (next - last < 0.08) {
      return last;
    }
    long parts = Math.max(1, Math.round((next - last) / step));
    for (int part = 1; part <= parts; part++) {
      grid.add(last + (next - last) * part / parts);
    }
    return next;
  }

  float[] play() {
    float[] mix = new float[length];
    if (dice.chance(0.88)) {
      add(mix, bass(), dice.gain(-4, 5));
    }
    for (int parts = 1 + dice.below(2); parts > 0; parts--) {
      add(mix, dice.chance(0.65) ? guitar() : dice.chance(0.5) ? held() : sampled(), dice.gain(-9, 2));
    }
    if (dice.chance(0.6)) { double octave = dice.pick(List.of(2.0, 3.0, 4.0, 6.0));
      add(mix, track(times(dice.between(0.3, 0.8)), 1, 0.03, (root, seconds) -> Voices.syllable(root * octave * interval(), seconds, dice)), dice.gain(-5, 7));
    }
    return mix;
  }

  private static void add(float[] mix, float[] track, double gain) {
    Signals.mix(mix, track, 0, gain / Signals.rms(track));
  }

  private double interval() {
    return Math.pow(2, SCALE[dice.below(SCALE.length)] / 12.0);
  }

  private List<Double> times(double density) {
    return grid.stream().filter(time -> dice.chance(density)).toList();
  }

  /** Each note lasts for a share of the time to the next. */
  private float[] track(List<Double> times, double legato, double looseness, Instrument instrument) {
    float[] track = new float[length];
    for (int i = 0; i < times.size(); i++) {
      double gap = i + 1 < times.size() ? times.get(i + 1) - times.get(i) : 1;
      double root = keyHertz * Math.pow(2, roots[(int) (Math.abs(times.get(i)) / chordSeconds) % roots.length] / 12.0);
      float[] note = instrument.play(root, Math.clamp(gap * legato, 0.05, 2));
      Signals.mix(track, note, Signals.samples(times.get(i) + dice.normal(looseness)), dice.gain(-5, 0));
    }
    return track;
  }

  private float[] bass() {
    List<Double> times = dice.chance(0.3) && kicks.size() > 3 ? kicks : times(dice.between(0.3, 1));
    double walking = dice.between(0, 0.7);
    double brightness = dice.scale(120, 1200);
    double sustain = dice.scale(0.2, 2);
    double attack = dice.scale(0.002, 0.02);
    float[] sample = bank.pitched("bass", dice);
    int kind = dice.below(6);
    Instrument instrument = (root, seconds) -> {
      double hertz = root * (dice.chance(walking) ? interval() : 1);
      return switch (kind) {
        case 0 -> Signals.resampled(sample, hertz / 65, seconds);
        case 1, 2 -> Effects.lowPass(Signals.decay(Voices.bowed(hertz, seconds, attack, 0, dice), sustain), brightness);
        default -> Signals.fadeIn(Voices.pluck(hertz, seconds, brightness, sustain, dice), attack);
      };
    };
    float[] track = track(times, dice.between(0.65, 1.05), 0.012, instrument);
    return Effects.lowPass(Effects.peak(track, dice.scale(60, 200), 0.8, dice.gain(-3, 9)), dice.scale(400, 8000));
  }

  private float[] guitar() {
    int strings = 1 + dice.below(CHORD.length);
    double octave = dice.pick(strings < 3 ? List.of(2.0, 4.0, 6.0) : List.of(2.0, 2.0, 3.0));
    double brightness = dice.scale(400, 6000);
    double sustain = dice.scale(0.08, 2);
    int strum = Signals.samples(dice.between(0, 0.009));
    double knock = dice.chance(0.4) ? dice.gain(-10, 12) : 0;
 float[] body = Signals.toPeak(Effects.filter(Signals.decay(dice.noise(4000), dice.scale(0.004, 0.02)), dice.scale(90, 400), 4, 0, 1, 0.002));
 double muted =  dice.chance(0.3) ? dice.between(0, 0.5) : 0;
    float[] track = track(times(dice.between(0.25, 1)), dice.between(0.5, 1.2), 0.012, (root, seconds) -> {
      float[] chord = new float[Signals.samples(seconds) + strings * strum];
      double hertz = root * octave * (strings == 1 ? interval() : 1);
      double ringing = dice.chance(muted) ? 0.02 : sustain;
      for (int string = 0; string < strings; string++) {
        Signals.mix(chord, Voices.pluck(hertz * Math.pow(2, CHORD[string] / 12.0), seconds, brightness, ringing, dice), string * strum, 1);
      }
      Signals.mix(chord, body, 0, knock * Math.sqrt(strings));
 return chord; }); boolean distorted = dice.chance(0.4);
    if (distorted) {
      Effects.lowPass(Signals.saturate(track, dice.scale(5, 150)), dice.scale(3500, 7000));
    }
    Effects.lowPass(Effects.highPass(track, dice.scale(60, 250)), dice.scale(3000, distorted ? 7000 : 16000));
    return Effects.colour(track, 150, 5000, 8, dice);
  }

  /** An organ, strings or horns. */
  private float[] held() {
    double attack = dice.scale(0.008, 0.2);
    double octave = dice.pick(List.of(2.0, 4.0, 6.0));
    double vibrato = dice.between(0, 0.008);
    float[] track = track(times(dice.between(0.1, 0.6)), dice.between(0.6, 1.1), 0.015, (root, seconds) -> {
      float[] chord = Voices.bowed(root * octave, seconds, attack, vibrato, dice);
      Signals.mix(chord, Voices.bowed(root * octave * 1.5 * interval(), seconds, attack, vibrato, dice), 0, 1);
      return chord;
    });
    return Effects.lowPass(track, dice.scale(700, 7000));
  }

  private float[] sampled() {
    float[] sample = bank.pitched(dice.chance(0.6) ? "guitar" : "ambience", dice);
    return track(times(dice.between(0.1, 0.8)), dice.between(0.8, 1.5), 0.012, (root, seconds) -> Signals.resampled(sample, root / 65, seconds));
  }
}
