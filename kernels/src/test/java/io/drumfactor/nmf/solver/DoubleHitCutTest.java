package io.drumfactor.nmf.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.drumfactor.kernels.Shape;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DoubleHitCutTest {
  private static final int BINS = 35;
  private static final int LAGS = 40;

  private final DoubleHitCut cut = new DoubleHitCut(new Shape(BINS, 1, 2, LAGS), 0);

  @Test
  void aSecondHitGivesWayToADecay() {
    float[] before = templates(20);
    float[] after = before.clone();
    assertThat(cut.lateHits(before, 1)).isOne();
    cut.apply(after, 1);

    // The rise over three frames first sees the hit from lag 17, and the decay starts from lag 14.
    for (int i = 0; i < after.length; i++) {
      int lag = i % LAGS;
      if (i < BINS * LAGS || lag < 17) {
        assertThat(after[i]).isEqualTo(before[i]);
      } else {
        assertThat((double) after[i])
            .isCloseTo(before[i - lag + 14] * Math.exp(17 - lag), withinPercentage(0.01));
      }
    }
    assertThat(cut.lateHits(after, 0)).isOne();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 6, 10})
  void aRiseWithinTheFirstHitIsKept(int secondHit) {
    float[] templates = templates(secondHit);
    cut.apply(templates, 1);
    assertThat(templates).isEqualTo(templates(secondHit));
    assertThat(cut.lateHits(templates, 1)).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 13, 40})
  void flatAndShortTemplatesAreKept(int lags) {
    float[] templates = new float[BINS * lags];
    Arrays.fill(templates, 0.5f);
    new DoubleHitCut(new Shape(BINS, 1, 1, lags), 0).apply(templates, 0);
    assertThat(templates).containsOnly(0.5f);
  }

  /** Two templates, each with hits at lag 0 and at {@code secondHit}. */
  private static float[] templates(int secondHit) {
    float[] templates = new float[2 * BINS * LAGS];
    for (int i = 0; i < templates.length; i++) {
      int age = i % LAGS < secondHit ? i % LAGS : i % LAGS - secondHit;
      templates[i] = (float) Math.pow(1 + age, -2) / (1 + i / LAGS % BINS);
    }
    return templates;
  }

  @Test
  void aTailAtTheFloorHidesASecondHitOnlyFromThePapersRule() {
    int lags = 40;
    float[] papers = new float[lags];
    for (int lag = 0; lag < lags; lag++) {
      papers[lag] = lag >= 35 ? 1e-18f : (float) (Math.exp(-0.2 * lag) * (lag >= 20 ? 6 : 1));
    }
    float[] audio = papers.clone();
    float[] before = papers.clone();

    new DoubleHitCut(new Shape(1, 1, 1, lags), 0).apply(papers, 0);
    new DoubleHitCut(new Shape(1, 1, 1, lags), 1e-3).apply(audio, 0);

    assertThat(papers).isEqualTo(before);
    assertThat(audio[21]).isLessThan(before[21] / 10);
  }
}
