package io.drumfactor.nmf.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.kernels.Workers;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.testing.Matrices;
import java.util.List;
import org.junit.jupiter.api.Test;

class StabilityTest {
  @Test
  void aPatternIsFoundAgainAtAnyScaleAndAnywhereInItsTemplate() {
    Model early = Matrices.ofRows(new float[] {2, 1, 0, 0}, Matrices.impulses(20, 4, 12));
    Model late = Matrices.ofRows(new float[] {0, 0, 6, 3}, Matrices.impulses(20, 2, 10));
    Model once = Matrices.ofRows(new float[] {2, 1, 0, 0}, Matrices.impulses(20, 4));

    assertThat(Stability.of(early, List.of(late), Workers.callerOnly()))
        .containsExactly(new double[] {1}, within(1e-9));
    assertThat(Stability.of(late, List.of(early, once), Workers.callerOnly()))
        .containsExactly(new double[] {(1 + Math.sqrt(0.5)) / 2}, within(1e-9));
  }

  @Test
  void noComponentHasTwoPartners() {
    float[] one = {1}, row = Matrices.impulses(9, 1);
    Model twins = Matrices.ofRows(one, row, row),
        apart = Matrices.ofRows(one, Matrices.impulses(9, 5), row);

    assertThat(Stability.of(twins, List.of(apart), Workers.callerOnly()))
        .containsExactlyInAnyOrder(0, 1);
  }
}
