package io.drumfactor.engine.testing;

import io.drumfactor.engine.Beat;
import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Rhythm;
import io.drumfactor.engine.TranscribeOptions;
import io.drumfactor.engine.Transcriber;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/** A drummer who plays patterns, and knows where the beats were. X is an accent, and g a ghost. */
public final class Grooves {
  public static final Map<String, String> ROCK =
      Map.of("kick", "X.......X.x.....", "snare", "....X.......X...", "hihat", "X.x.X.x.X.x.X.x.");
  public static final Map<String, String> WALTZ =
      Map.of("kick", "X...........", "snare", "....x...x...", "hihat", "X.x.X.x.X.x.");
  public static final Map<String, String> SIX_EIGHT =
      Map.of("kick", "X....x", "snare", "...X..", "hihat", "XxxXxx");
  public static final Map<String, String> SWING =
      Map.of("cymbal-ride", "X..X.xX..X.x", "hihat-pedal", "...x.....x..", "kick", "x...........");

  private final List<Hit> hits = new ArrayList<>();
  private final List<Beat> beats = new ArrayList<>();
  private final Random random = new Random(1);
  private final double jitter;
  private double time;

  public Grooves(double start, double jitter) {
    time = start;
    this.jitter = jitter;
  }

  public static Rhythm rhythm(List<Hit> hits, TranscribeOptions.Builder options) {
    return new Transcriber(options.build()).rhythmOf(hits);
  }

  public static Rhythm rhythm(List<Hit> hits) {
    return rhythm(hits, TranscribeOptions.builder());
  }

  public Grooves play(Map<String, String> bar, int bars, double tempo) {
    return play(bar, 4, bars, seconds -> tempo);
  }

  public Grooves play(Map<String, String> bar, int perBeat, int bars, DoubleUnaryOperator tempo) {
    int steps = bar.values().iterator().next().length();
    for (int step = 0; step < bars * steps; step++) {
      if (step % perBeat == 0) {
        beats.add(new Beat(time, 0, step % steps / perBeat + 1));
      }
      for (Map.Entry<String, String> row : new TreeMap<>(bar).entrySet()) {
        int strength = ".gxX".indexOf(row.getValue().charAt(step % steps));
        if (strength > 0) {
          double played = Math.max(0, time + jitter * random.nextGaussian());
          hits.add(new Hit(played, row.getKey(), new int[] {0, 30, 88, 112}[strength]));
        }
      }
      time += 60.0 / perBeat / tempo.applyAsDouble(time);
    }
    return this;
  }

  public Grooves rest(int bars, double tempo) {
    return play(Map.of("kick", ".".repeat(16)), bars, tempo);
  }

  public List<Hit> hits() {
    return new ArrayList<>(hits.stream().sorted(Hit.IN_ORDER).toList());
  }

  public List<Beat> beats() {
    return beats;
  }
}
