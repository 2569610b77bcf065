package io.drumfactor.bench.picker;

import io.drumfactor.bench.sounds.Label;
import java.util.List;

/** Drums made of tones and noise, for more variety than the sampled kits have. */
final class DrumMachine {
  private DrumMachine() {}

  static float[] sound(Label label, Dice dice) {
    return Signals.toPeak(
        switch (label) {
          case KICK -> skin(dice.scale(36, 75), dice.scale(1.2, 6), dice.scale(0.025, 0.2), dice);
          case TOM_LOW ->
              skin(dice.scale(78, 125), dice.scale(1.05, 1.7), dice.scale(0.08, 0.3), dice);
          case TOM_HIGH ->
              skin(dice.scale(120, 260), dice.scale(1.05, 1.7), dice.scale(0.06, 0.22), dice);
          case SNARE -> snare(dice);
          case HIHAT, HIHAT_PEDAL -> metal(dice.scale(2500, 9000), dice.scale(0.01, 0.05), dice);
          case HIHAT_OPEN -> metal(dice.scale(3000, 8000), dice.scale(0.09, 0.25), dice);
          case CYMBAL_RIDE, CYMBAL_CRASH ->
              metal(dice.scale(1500, 7000), dice.scale(0.3, 0.8), dice);
          case SNARE_STICK, OTHER ->
              Signals.decay(
                  Signals.glide(Signals.RATE / 2, 900, dice.scale(500, 2500), 0.002),
                  dice.scale(0.008, 0.06));
        });
  }

  private static float[] skin(double hertz, double bend, double seconds, Dice dice) {
    int length = Signals.samples(Math.min(1.5, 7 * seconds));
    double bendSeconds = bend > 1.5 ? dice.scale(0.005, 0.08) : dice.scale(0.02, 0.15);
    float[] sound = Signals.decay(Signals.glide(length, hertz * bend, hertz, bendSeconds), seconds);
    double overtone = hertz * dice.between(1.5, 2.3);
    Signals.mix(
        sound,
        Signals.decay(Signals.glide(length, overtone * bend, overtone, bendSeconds), seconds / 3),
        0,
        dice.gain(-50, -8));
    float[] beater =
        Effects.lowPass(
            Signals.decay(dice.noise(4000), dice.scale(0.001, 0.012)), dice.scale(1000, 12000));
    Signals.mix(sound, beater, 0, dice.gain(-45, -5));
    return sound;
  }

  private static float[] snare(Dice dice) {
    float[] sound = Signals.decay(dice.noise(Signals.RATE * 2 / 3), dice.scale(0.028, 0.13));
    if (dice.chance(0.6)) {
      Effects.highPass(sound, dice.scale(150, 2000));
    }
    double top = dice.scale(3500, 16000);
    for (int sections = dice.pick(List.of(0, 0, 1, 1, 4)); sections > 0; sections--) {
      Effects.lowPass(sound, top);
    }
    float[] shell =
        skin(dice.scale(155, 280), dice.scale(1.001, 1.4), dice.scale(0.015, 0.09), dice);
    Signals.mix(Signals.toPeak(sound), shell, 0, dice.gain(-22, 7));
    return sound;
  }

  private static float[] metal(double hertz, double seconds, Dice dice) {
    float[] sound =
        Signals.scale(dice.noise(Signals.samples(Math.min(2.5, 7 * seconds))), dice.gain(-20, 6));
    int oscillators = dice.chance(0.4) ? 0 : 5;
    for (int oscillator = 0; oscillator < oscillators; oscillator++) {
      int half = 25 + dice.below(80);
      for (int i = 0; i < sound.length; i++) {
        sound[i] += i / half % 2 - 0.5f;
      }
    }
    return Signals.decay(
        Effects.highPass(Effects.highPass(sound, hertz), hertz * dice.scale(0.03, 1)), seconds);
  }
}
