package io.drumfactor.nmf.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Shape;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.testing.Matrices;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.FloatRange;
import org.junit.jupiter.api.Test;

class MomentumTest {
  @Property(seed = "3", tries = 200)
  void carriesByThePowerOfTheClippedChange(
      @ForAll @FloatRange(min = 0.01f, max = 9) float change,
      @ForAll @FloatRange(min = 0, max = 0.97f) float power) {
    float[] values = {3 * change};
    float[] before = {3};
    Momentum.carry(values, before, 0, 1, power);
    double expected = 3 * change * Math.pow(Math.clamp(change, 0.5, 2), power);
    assertThat((double) values[0]).isCloseTo(expected, withinPercentage(0.1));
    assertThat(before).containsExactly(3 * change);
  }

  @Test
  void fixedFactorsAreNotCarried() {
    Model model = Matrices.randomModel(new Shape(6, 50, 2, 4), 1);
    model.fixedTemplates().set(0);
    model.fixedActivations().set(1);
    float[] template = Arrays.copyOf(model.templates(), 24);
    float[] row = Arrays.copyOfRange(model.activations(), 50, 100);
    NmfdSolver.plain(model, Kernels.auto()).accelerated(true).solve(10);
    assertThat(model.templates()).startsWith(template);
    assertThat(model.activations()).endsWith(row);
  }
}
