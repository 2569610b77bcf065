package io.drumfactor.kernels;

import static io.drumfactor.kernels.Definitions.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.drumfactor.kernels.dispatch.Route;
import io.drumfactor.kernels.pass.ErrorBound;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.pass.Passes;
import io.drumfactor.kernels.pass.Target;
import io.drumfactor.kernels.pass.Term;
import io.drumfactor.kernels.pass.Weighting;
import io.drumfactor.nmf.method.KlFitter;
import io.drumfactor.nmf.model.Model;
import io.drumfactor.testing.Matrices;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models of several terms, which share one ratio. */
class TermsTest {
  @ParameterizedTest
  @CsvSource({
    "7, 33, 5, DIRECT",
    "50, 900, 20, DIRECT",
    "700, 410, 1, DIRECT",
    "9, 1500, 170, DIRECT",
    "50, 900, 20, FFT"
  })
  void onePassFindsWhatTheStepsFindOneByOne(int bins, int frames, int lags, Convolution way) {
    List<Definitions> given =
        List.of(
            new Definitions(new Shape(bins, frames, 3, lags), 1),
            new Definitions(new Shape(bins, frames, 11, 1), 2));
    Kernels scalar = Kernels.of(Backend.SCALAR);
    float[] data = given.getFirst().data;
    float[] ratio = new float[data.length];
    for (int i = 0; i < ratio.length; i++) {
      ratio[i] = (float) (given.get(0).model[i] + given.get(1).model[i]);
    }
    double divergence = scalar.divergence(data, ratio);
    scalar.ratio(data, ratio);
    Term[] terms = given.stream().map(TermsTest::term).toArray(Term[]::new);

    try (Workers workers = Workers.start(3)) {
      Passes passes =
          new Route(Backend.SIMD, way)
              .passes(given.stream().map(term -> term.shape).toList(), workers);
      assertThat(passes.run(Pass.of(passes.hold(data), Weighting.RATIO, true, terms)))
          .isCloseTo(divergence, withinPercentage(0.002));
    }

    for (int i = 0; i < terms.length; i++) {
      Definitions expected =
          new Definitions(given.get(i).shape, ratio, terms[i].templates(), terms[i].activations());
      assertClose("gains", terms[i].gains().sides()[0], expected.transposed, way);
      assertClose("gradient", terms[i].gradient().sides()[0], expected.gradient, way);
    }
  }

  @Test
  void summingTheLossChangesNoFactor() {
    List<float[]> results = new ArrayList<>();
    for (boolean measured : new boolean[] {true, false}) {
      Model drums = Matrices.randomModel(new Shape(30, 500, 2, 6), 1);
      Model free = Matrices.randomModel(new Shape(30, 500, 4, 1), 2);
      Model band = new Model(free.shape(), drums.data(), free.templates(), free.activations());
      KlFitter fitter =
          new KlFitter(List.of(drums, band), new KlFitter.Plan(1, false, measured), Kernels.auto());
      assertThat(fitter.update() > 0).isEqualTo(measured);
      results.add(band.templates());
    }
    assertThat(results.get(0)).isEqualTo(results.get(1));
  }

  private static Term term(Definitions given) {
    return new Term(
        given.templates,
        given.activations,
        new Target(ErrorBound.NONE, new float[given.activations.length]),
        new Target(ErrorBound.NONE, new float[given.templates.length]));
  }
}
