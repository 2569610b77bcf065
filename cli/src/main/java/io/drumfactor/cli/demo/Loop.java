package io.drumfactor.cli.demo;

import io.drumfactor.engine.Hit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A rock beat on a small synthesised kit. It is the same on every machine. */
public final class Loop {
  public static final int RATE = 44100;

  private static final double SIXTEENTH_SECONDS = 0.15;
  private static final int BARS = 4;
  private static final double SOUND_SECONDS = 0.4;

  /** One bar in sixteenths; a digit is a stroke of that strength. */
  private static final Map<String, String> BAR =
      Map.of("kick", "9......79.8.....", "snare", "....9.......9..6", "hihat", "9.7.9.7.9.7.9.7.");

  private Loop() {}

  /** What is played. */
  public static List<Hit> hits() {
    List<Hit> hits = new ArrayList<>();
    BAR.forEach(
        (label, strokes) -> {
          for (int step = 0; step < BARS * strokes.length(); step++) {
            char stroke = strokes.charAt(step % strokes.length());
            if (stroke != '.') {
              hits.add(new Hit(step * SIXTEENTH_SECONDS, label, 14 * (stroke - '0')));
            }
          }
        });
    hits.sort(Hit.IN_ORDER);
    return hits;
  }

  public static float[] synthesise() {
    float[] samples = new float[(int) ((16 * BARS * SIXTEENTH_SECONDS + SOUND_SECONDS) * RATE)];
    Random noise = new Random(0);
    for (Hit hit : hits()) {
      int start = (int) Math.round(hit.seconds() * RATE);
      double gain = StrictMath.pow(hit.velocity() / 127.0, 1.5);
      double low = 0;
      double middle = 0;
      for (int i = 0; i < SOUND_SECONDS * RATE - 1; i++) {
        double white = 2 * noise.nextDouble() - 1;
        low += 0.35 * (white - low);
        middle += 0.6 * (white - low - middle);
        samples[start + i] +=
            (float) (gain * sound(hit.label(), (double) i / RATE, low, white - low - middle));
      }
    }
    return samples;
  }

  private static double sound(String label, double time, double darkNoise, double brightNoise) {
    return switch (label) {
      case "kick" ->
          0.6 * tone(52 * time + 1.4 * (1 - decay(time, 0.018))) * decay(time, 0.06)
              + 0.1 * darkNoise * decay(time, 0.004);
      case "snare" ->
          0.3 * tone(195 * time) * decay(time, 0.035) + 0.5 * darkNoise * decay(time, 0.05);
      default -> 0.45 * brightNoise * decay(time, 0.022);
    };
  }

  private static double tone(double cycles) {
    return StrictMath.sin(2 * Math.PI * cycles);
  }

  private static double decay(double time, double seconds) {
    return StrictMath.exp(-time / seconds);
  }
}
