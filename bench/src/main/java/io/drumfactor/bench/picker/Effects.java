package io.drumfactor.bench.picker;

/** What a room, a microphone and a mixing desk do to a sound. All work in place. */
final class Effects {
  private static final double FLAT = 0.707;

  private Effects() {}

  static float[] lowPass(float[] sound, double hertz) {
    return filter(sound, hertz, FLAT, 1, 0, 0);
  }

  static float[] highPass(float[] sound, double hertz) {
    return filter(sound, hertz, FLAT, 0, 0, 1);
  }

  static float[] peak(float[] sound, double hertz, double quality, double gain) {
    return filter(sound, hertz, quality * Math.sqrt(gain), 1, gain, 1);
  }

  /** Two broad bells of up to so many decibels, anywhere between two frequencies. */
  static float[] colour(float[] sound, double lowest, double highest, double decibels, Dice dice) {
    for (int i = 0; i < 2; i++) {
      peak(sound, dice.scale(lowest, highest), dice.scale(0.4, 2), dice.gain(-decibels, decibels));
    }
    return sound;
  }

  /** A second-order section, with a gain each for below, at and above its frequency. */
  static float[] filter(float[] sound, double hertz, double quality, double low, double band, double high) {
    double warp = Math.tan(Math.PI * Math.min(hertz, 20000) / Signals.RATE);
    double square = warp * warp;
    double norm = 1 / (1 + warp / quality + square);
    double b0 = (high + band * warp / quality + low * square) * norm;
    double b1 = 2 * (low * square - high) * norm;
    double b2 = (high - band * warp / quality + low * square) * norm;
    double a1 = 2 * (square - 1) * norm;
    double a2 = (1 - warp / quality + square) * norm;
    double in1 = 0;
    double in2 = 0;
    double out1 = 0;
    double out2 = 0;
    for (int i = 0; i < sound.length; i++) {
      // The offset keeps a decaying state from turning denormal.
      double in = sound[i] + 1e-15;
      double out = b0 * in + b1 * in1 + b2 * in2 - a2 * out2 - a1 * out1;
      in2 = in1;
      in1 = in;
      out2 = out1;
      out1 = out;
      sound[i] = (float) out;
    }
    return sound;
  }

  /** Four delay lines that feed each other, mixed in at {@code wet} times the dry level. */
  static float[] reverberate(float[] sound, double seconds, double wet, Dice dice) {
    double size = dice.scale(0.005, 0.022);
    float[][] lines = new float[4][];
    for (int line = 0; line < lines.length; line++) {
      lines[line] = new float[Signals.samples(size * (1 + 0.3 * line + dice.between(0, 0.2)))];
    }
    float feedback = (float) (0.5 * Math.pow(1e-3, 1.5 * size / seconds));
    float brightness = (float) dice.between(0.55, 1);
    float[] tail = new float[sound.length];
    int[] at = new int[4];
    float[] damped = new float[4];
    for (int i = 0; i < sound.length; i++) {
      for (int line = 0; line < 4; line++) {
        damped[line] += brightness * (lines[line][at[line]] - damped[line]);
      }
      float sum = damped[0] + damped[1] + damped[2] + damped[3];
      for (int line = 0; line < 4; line++) {
        lines[line][at[line]] = sound[i] + 1e-12f + feedback * (sum - 2 * damped[(line + 1) & 3]);
        at[line] = at[line] + 1 == lines[line].length ? 0 : at[line] + 1;
      }
      tail[i] = damped[0] - damped[1] + damped[2] - damped[3];
    }
    Signals.mix(sound, tail, 0, wet * Signals.rms(sound) / Signals.rms(tail));
    return sound;
  }

  static float[] compress(float[] sound, Dice dice) {
    Signals.toPeak(sound);
    float threshold = (float) dice.gain(-26, -10);
    float attack = (float) (1 / (dice.scale(0.001, 0.02) * Signals.RATE));
    float release = (float) (1 / (dice.scale(0.04, 0.3) * Signals.RATE));
    float level = 0;
    for (int i = 0; i < sound.length; i++) {
      float rise = Math.abs(sound[i]) - level;
      level += release * rise + attack * Math.max(rise, 0) + 1e-12f;
      sound[i] /= (float) Math.sqrt(1 + level / threshold);
    }
    return sound;
  }
}
