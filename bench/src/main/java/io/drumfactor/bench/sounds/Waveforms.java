package io.drumfactor.bench.sounds;

import static io.drumfactor.bench.sounds.SoundFolder.SAMPLE_RATE;

import java.util.Arrays;

/** Trims, scales and measures mono sounds. */
final class Waveforms {
  static final int LONGEST_HIT_SECONDS = 3;

  private static final float ATTACK_LEVEL = 0.1f;
  private static final int LEAD_IN = SAMPLE_RATE / 1000;
  private static final int FADE_OUT = SAMPLE_RATE / 10;
  private static final int PITCH_WINDOW = SAMPLE_RATE / 4;
  private static final double LOWEST_TOM_HZ = 45;
  private static final double HIGHEST_TOM_HZ = 400;
  private static final double PITCH_STEP = 1.02;

  private Waveforms() {}

  /** The sound from a millisecond before its attack, faded wherever it is cut, and normalised. */
  static float[] hit(float[] sound) {
    float threshold = ATTACK_LEVEL * peak(sound);
    int attack = 0;
    while (attack < sound.length && Math.abs(sound[attack]) < threshold) {
      attack++;
    }
    int start = Math.max(0, attack - LEAD_IN);
    int end = Math.min(sound.length, start + LONGEST_HIT_SECONDS * SAMPLE_RATE);
    float[] hit = Arrays.copyOfRange(sound, start, end);
    for (int i = 0; start > 0 && i < LEAD_IN; i++) {
      hit[i] *= (float) i / LEAD_IN;
    }
    for (int i = 0; end < sound.length && i < FADE_OUT; i++) {
      hit[hit.length - 1 - i] *= (float) i / FADE_OUT;
    }
    return normalised(hit);
  }

  /** The sound with its peak at full scale. */
  static float[] normalised(float[] sound) {
    float peak = Math.max(peak(sound), Float.MIN_NORMAL);
    float[] scaled = new float[sound.length];
    for (int i = 0; i < sound.length; i++) {
      scaled[i] = sound[i] / peak;
    }
    return scaled;
  }

  static float peak(float[] sound) {
    float peak = 0;
    for (float sample : sound) {
      peak = Math.max(peak, Math.abs(sample));
    }
    return peak;
  }

  /** The strongest frequency in the range of toms, in Hz, by Goertzel's recurrence. */
  static double pitch(float[] hit) {
    double pitch = LOWEST_TOM_HZ;
    double strongest = 0;
    for (double hz = LOWEST_TOM_HZ; hz < HIGHEST_TOM_HZ; hz *= PITCH_STEP) {
      double feedback = 2 * Math.cos(2 * Math.PI * hz / SAMPLE_RATE);
      double last = 0;
      double beforeLast = 0;
      for (int i = 0; i < Math.min(hit.length, PITCH_WINDOW); i++) {
        double next = hit[i] + feedback * last - beforeLast;
        beforeLast = last;
        last = next;
      }
      double power = last * last + beforeLast * beforeLast - feedback * last * beforeLast;
      if (power > strongest) {
        strongest = power;
        pitch = hz;
      }
    }
    return pitch;
  }
}
