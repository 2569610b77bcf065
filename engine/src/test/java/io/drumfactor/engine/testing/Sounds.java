package io.drumfactor.engine.testing;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Recording;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/**
 * Synthesised drums and tones. Each sound is a function of time, so it is the same at any rate.
 *
 * {@snippet :
 * Recording loop = new Sounds(44100, 2).kick(0, 1).snare(0.5, 1.5).recording();
 * }
 */
public final class Sounds {
  private static final double STROKE_SECONDS = 0.4;
  private static final int NOISE_PARTIALS = 120;

  private final int rate;
  private final float[] samples;

  /** Starts as silence. */
  public Sounds(int rate, double seconds) {
    this.rate = rate;
    samples = new float[(int) Math.round(seconds * rate)];
  }

  /** A sine that falls from 130 to 55 Hz, at each of these seconds. */
  public Sounds kick(double... times) {
    float[] stroke = new float[(int) (STROKE_SECONDS * rate)];
    for (int i = 0; i < stroke.length; i++) {
      double t = (double) i / rate;
      double cycles = 55 * t + 75 * 0.03 * (1 - Math.exp(-t / 0.03));
      stroke[i] = (float) (0.6 * Math.exp(-t / 0.05) * Math.sin(2 * Math.PI * cycles));
    }
    addNoise(stroke, 200, 3000, 0.03, 0.004);
    return place(stroke, times);
  }

  /** A 190 Hz tone under broad noise, at each of these seconds. */
  public Sounds snare(double... times) {
    float[] stroke = new float[(int) (STROKE_SECONDS * rate)];
    addPartial(stroke, 190, 0, 0.25, 0.04);
    addNoise(stroke, 300, 6000, 0.12, 0.04);
    return place(stroke, times);
  }

  /** The long, bright noise of a snare's wires, at each of these seconds. */
  public Sounds wires(double... times) {
    float[] stroke = new float[(int) (STROKE_SECONDS * rate)];
    for (int low = 500; low < 9000; low *= 2) {
      addNoise(stroke, low, 2 * low, 0.04, 0.07);
    }
    return place(stroke, times);
  }

  /** Short noise, mostly from 6 to 16 kHz, at each of these seconds. */
  public Sounds hihat(double... times) {
    float[] stroke = new float[(int) (STROKE_SECONDS * rate)];
    addNoise(stroke, 6000, 16000, 0.08, 0.025);
    addNoise(stroke, 300, 6000, 0.015, 0.025);
    return place(stroke, times);
  }

  /** Each hit as a kick, a snare or else a hi-hat, whatever its velocity. */
  public Sounds play(List<Hit> hits) {
    kick(timesOf(hits, "kick"::equals));
    snare(timesOf(hits, "snare"::equals));
    return hihat(timesOf(hits, label -> !label.equals("kick") && !label.equals("snare")));
  }

  private static double[] timesOf(List<Hit> hits, Predicate<String> labels) {
    return hits.stream()
        .filter(hit -> labels.test(hit.label()))
        .mapToDouble(Hit::seconds)
        .toArray();
  }

  /** A steady tone from start to end. */
  public Sounds sine(double hertz, double amplitude) {
    addPartial(samples, hertz, 0, amplitude, Double.POSITIVE_INFINITY);
    return this;
  }

  /** A copy of the mix so far. */
  public float[] samples() {
    return samples.clone();
  }

  /** The mix so far, in mono. */
  public Recording recording() {
    return Recording.of(new float[][] {samples()}, rate);
  }

  private Sounds place(float[] stroke, double... times) {
    for (double time : times) {
      int start = (int) Math.round(time * rate);
      for (int i = 0; i < Math.min(stroke.length, samples.length - start); i++) {
        samples[start + i] += stroke[i];
      }
    }
    return this;
  }

  private void addNoise(float[] into, double low, double high, double level, double decay) {
    SplittableRandom random = new SplittableRandom(1);
    double amplitude = level * Math.sqrt(2.0 / NOISE_PARTIALS);
    for (int partial = 0; partial < NOISE_PARTIALS; partial++) {
      double hertz = low + (high - low) * (partial + random.nextDouble()) / NOISE_PARTIALS;
      addPartial(into, hertz, random.nextDouble(2 * Math.PI), amplitude, decay);
    }
  }

  /** Turns a phasor, which is far quicker than a sine and an exponential for each sample. */
  private void addPartial(
      float[] into, double hertz, double phase, double amplitude, double decay) {
    if (2 * hertz >= rate) {
      return;
    }
    double shrink = Math.exp(-1 / (decay * rate));
    double cos = shrink * Math.cos(2 * Math.PI * hertz / rate);
    double sin = shrink * Math.sin(2 * Math.PI * hertz / rate);
    double real = amplitude * Math.cos(phase);
    double imaginary = amplitude * Math.sin(phase);
    for (int i = 0; i < into.length; i++) {
      into[i] += (float) imaginary;
      double next = real * cos - imaginary * sin;
      imaginary = real * sin + imaginary * cos;
      real = next;
    }
  }
}
