package io.drumfactor.engine.transcribe.hits;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.engine.transcribe.hits.BlindPicker.Peak;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.testing.Matrices;
import java.util.List;
import org.junit.jupiter.api.Test;

class BlindPickerTest {
  @Test
  void peaksAtBothEndsAreFoundWithTheirShareOfTheMaximum() {
    float[] row = new float[60];
    row[0] = 4;
    row[30] = 1;
    row[59] = 2;
    assertThat(peaks(row, 0.1))
        .containsExactly(new Peak(0, 1), new Peak(30, 0.25), new Peak(59, 0.5));
  }

  @Test
  void aPeakMustPassTheMeanAroundItByTheThreshold() {
    float[] row = Matrices.impulses(60, 10);
    // It stands 0.21 - 0.21 / 21 = 0.2 above the mean.
    row[40] = 0.21f;
    assertThat(peaks(row, 0.199)).extracting(Peak::frame).containsExactly(10, 40);
    assertThat(peaks(row, 0.201)).extracting(Peak::frame).containsExactly(10);
  }

  @Test
  void aPeakMustBeTheGreatestWithinFiveFrames() {
    float[] row = Matrices.impulses(80, 15, 56);
    row[10] = 0.5f;
    row[50] = 0.5f;
    assertThat(peaks(row, 0.1)).extracting(Peak::frame).containsExactly(15, 50);
  }

  @Test
  void theNextPeakWaitsTenFrames() {
    assertThat(peaks(Matrices.impulses(80, 10, 20, 50, 61), 0.1))
        .extracting(Peak::frame)
        .containsExactly(10, 50, 61);
  }

  @Test
  void aRowOfZerosHasNoPeaks() {
    assertThat(peaks(new float[30], 0)).isEmpty();
  }

  @Test
  void aTemplatesHitBeginsWhereItReachesItsMean() {
    Model model = Matrices.ofRows(new float[] {0, 1, 2, 6, 1}, new float[9]);
    assertThat(BlindPicker.onsetLag(model, 0)).isEqualTo(2);
  }

  private static List<Peak> peaks(float[] row, double threshold) {
    return BlindPicker.peaks(
        Matrices.ofRows(new float[] {1}, new float[row.length], row), 1, threshold);
  }
}
