package io.drumfactor.engine.io.score;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.io.text.Decimals;
import java.util.ArrayList;
import java.util.List;

/** The part of a score that lies in a recording. */
public final class ScoreSpan {
  /** A time that was written with five places may lie this far outside. */
  private static final double ROUNDING_SECONDS = 1e-5;

  private ScoreSpan() {}

  /** Its hits in time order, untouched. */
  public static List<Hit> inside(List<Hit> score, Recording recording) {
    double start = recording.startSeconds() - ROUNDING_SECONDS;
    double end = recording.startSeconds() + recording.seconds() + ROUNDING_SECONDS;
    List<Hit> inside = new ArrayList<>(score);
    inside.removeIf(hit -> hit.seconds() < start || hit.seconds() > end);
    inside.sort(Hit.IN_ORDER);
    requireSome(score, inside, recording);
    return inside;
  }

  /** Refuses a score of which nothing is left. */
  public static void requireSome(List<Hit> score, List<Hit> left, Recording recording) {
    if (left.isEmpty() && !score.isEmpty()) {
      throw new BadInputException(
          "the score has no hit from "
              + Decimals.fixed(recording.startSeconds(), 3)
              + " to "
              + Decimals.fixed(recording.startSeconds() + recording.seconds(), 3)
              + " seconds, where the audio is");
    }
  }
}
