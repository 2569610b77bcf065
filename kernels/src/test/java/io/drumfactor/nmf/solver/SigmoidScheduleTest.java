package io.drumfactor.nmf.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SigmoidScheduleTest {
  private static final int STAGE = 30;

  /** Each string has a character for each 30 of the paper's 240 iterations. */
  @ParameterizedTest
  @CsvSource({
    "0, true,  0gggggg1, -------f",
    "1, true,  0g0g0g01, -------f",
    "2, true,  0gggggg1, -rrrrrrf",
    "3, true,  0g0g0g01, -r-r-r-f",
    "0, false, ggggggg1, -------f",
    "3, false, gg0g0g01, rr-r-r-f"
  })
  void strategiesSetThePenaltyStageByStage(
      int strategy, boolean warmUp, String gammas, String alphas) {
    SigmoidSchedule schedule =
        new SigmoidSchedule(8 * STAGE, strategy, 0.3, 0.4, warmUp, false, true);
    SplittableRandom random = new SplittableRandom(1);
    for (int stage = 0; stage < 8; stage++) {
      double gamma = gammas.charAt(stage) == 'g' ? 0.3 : gammas.charAt(stage) - '0';
      assertThat(values(stage * STAGE, STAGE, schedule::gamma)).containsOnly(gamma);
      List<Double> drawn = values(stage * STAGE, STAGE, index -> schedule.alpha(index, random));
      if (alphas.charAt(stage) == 'r') {
        assertThat(drawn).doesNotHaveDuplicates().allMatch(alpha -> alpha >= 0.05 && alpha < 0.25);
      } else {
        assertThat(drawn).containsOnly(alphas.charAt(stage) == 'f' ? 0.4 : 0.5);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"240, 30, 180", "16, 2, 12", "23, 2, 19", "7, 0, 7"})
  void theOuterStagesTakeAnEighthEach(int iterations, int outer, int middle) {
    SigmoidSchedule schedule = new SigmoidSchedule(iterations, 2, 0.1, 0.5, true, false, true);
    assertThat(values(0, outer, schedule::rate)).allMatch(rate -> rate == 0.5);
    assertThat(values(outer, middle, schedule::rate)).containsOnly(0.2);
    assertThat(values(outer + middle, outer, schedule::rate)).allMatch(rate -> rate == 0.1);
  }

  @Test
  void aRunTooShortForSubStagesKeepsThePenaltyOn() {
    SigmoidSchedule schedule = new SigmoidSchedule(7, 3, 0.1, 0.5, true, false, true);
    assertThat(values(0, 7, schedule::gamma)).containsOnly(0.1);
  }

  @Test
  void theRateCanBeConstant() {
    SigmoidSchedule schedule = new SigmoidSchedule(240, 2, 0.1, 0.5, true, true, true);
    assertThat(values(0, 240, schedule::rate)).containsOnly(0.2);
  }

  private static List<Double> values(int from, int count, IntToDoubleFunction setting) {
    return IntStream.range(from, from + count).mapToDouble(setting).boxed().toList();
  }
}
