package io.drumfactor.engine.separate.stems;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Finds the stretches in which the drums' stems have probably taken music from the residual. */
final class LostMusic {
  /** The stems must take this share of what the sieve expects to be music, */
  private static final double TAKEN = 0.5;

  /** and that must be this share of all the sound. */
  private static final double AUDIBLE = 0.15;

  private static final int SHORTEST_SECONDS = 3;
  private static final int LONGEST_GAP_SECONDS = 3;
  private static final int MOST_NAMED = 8;

  private final double start;

  /** The fields of {@link Energies}, for each second. */
  private final double[] all;

  private final double[] music;
  private final double[] taken;

  /**
   * For each frame of a mixture, on the scale of its powers.
   *
   * @param music what the sieve expects to be no drum
   * @param taken how much of that the masks give to the drums
   */
  record Energies(float[] all, float[] music, float[] taken) {}

  /** For a recording that lasts so many seconds, from this second of its file. */
  LostMusic(double start, double seconds) {
    this.start = start;
    all = new double[(int) seconds + 1];
    music = new double[all.length];
    taken = new double[all.length];
  }

  /** Takes so many frames from the {@code first}, which is at this second of the recording. */
  void add(Energies energies, int first, int count, double second, double secondsPerFrame) {
    for (int i = 0; i < count; i++) {
      int at = Math.clamp((long) (second + i * secondsPerFrame), 0, all.length - 1);
      all[at] += energies.all[first + i];
      music[at] += energies.music[first + i];
      taken[at] += energies.taken[first + i];
    }
  }

  Optional<String> warning() {
    List<String> stretches = new ArrayList<>();
    for (int first = 0; first < all.length; first++) {
      int end = first;
      int lost = 0;
      for (int second = first;
          isLost(first) && second <= Math.min(all.length - 1, end + LONGEST_GAP_SECONDS);
          second++) {
        if (isLost(second)) {
          end = second + 1;
          lost++;
        }
      }
      if (lost >= SHORTEST_SECONDS) {
        stretches.add(clock(first) + " to " + clock(end));
      }
      first = end;
    }
    if (stretches.isEmpty()) {
      return Optional.empty();
    }
    int more = stretches.size() - MOST_NAMED;
    return Optional.of(
        "the residual has probably lost some music to the drums' stems: listen from "
            + String.join(", ", stretches.subList(0, Math.min(MOST_NAMED, stretches.size())))
            + (more > 0 ? ", and " + more + " more" : ""));
  }

  private boolean isLost(int second) {
    return taken[second] > TAKEN * music[second] && music[second] > AUDIBLE * all[second];
  }

  private String clock(int second) {
    long whole = Math.round(start) + second;
    return String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60);
  }
}
