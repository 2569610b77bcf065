package io.drumfactor.nmf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.testing.Matrices;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A model is kept and used again. */
class BasisTest {
  private final float[] flat = Matrices.lowRank(20, 90, 3, 1);
  private final float[][] earlier = columns(0, 60), later = columns(60, 90);

  @ParameterizedTest
  @ValueSource(doubles = {1, 2})
  void itExplainsNewColumnsUnderItsOwnLoss(double beta) {
    Factors fitted = Nmf.builder().components(3).beta(beta).starts(2).build().fit(earlier);
    Factors applied = fitted.basis().transform(later);

    assertThat(applied.templates()).isEqualTo(fitted.templates());
    assertThat(applied.activationMatrix()).hasDimensions(3, 30);
    assertThat(applied.modelMatrix()[7]).containsExactly(later[7], within(0.02f));
    assertThat(applied.settings().byName()).containsEntry("beta", beta).containsEntry("starts", 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> fitted.basis().transform(Arrays.copyOf(later, 10)))
        .withMessageContainingAll("3 x 20 x 1", "10 x 30");
  }

  @ParameterizedTest
  @EnumSource
  void itIsMadeAnewFromItsPartsOrItsBytes(Nmf.Method method) throws Exception {
    Basis basis =
        Nmf.builder()
            .method(method)
            .components(2)
            .lags(method.takesLags() ? 4 : 1)
            .iterations(16)
            .build()
            .fit(earlier)
            .basis();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(basis);
    }
    Basis read =
        (Basis) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    // JSON gives every number back as a double.
    Map<String, Object> settings = new HashMap<>(basis.settings());
    settings.replaceAll(
        (name, value) -> value instanceof Number number ? (Object) number.doubleValue() : value);
    Basis remade =
        new Basis(basis.templates(), basis.components(), basis.rows(), basis.lags(), settings);

    assertThat(read).isEqualTo(basis);
    assertThat(remade.transform(later).activations())
        .isEqualTo(basis.transform(later).activations());
    assertThat(remade.transform(later).settings().byName())
        .containsEntry("method", method.spelling());
  }

  @Test
  void twoDimensionalArraysGoInAndComeOut() {
    Factors factors = Nmf.builder().components(3).build().fit(earlier);
    float[][] w = factors.templateMatrix();
    double[][] wide = Arrays.stream(earlier).map(Matrices::widen).toArray(double[][]::new);

    assertThat(w).hasDimensions(20, 3);
    assertThat(w[7][2]).isEqualTo(factors.templates()[2 * 20 + 7]);
    assertThat(Nmf.builder().components(3).build().fit(wide).templates())
        .isEqualTo(factors.templates());
    assertThat(Nmf.builder().templates(w).fixedTemplates(0, 1, 2).build().fit(later).templates())
        .isEqualTo(factors.templates());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Nmf.builder().build().fit(new float[][] {{1, 2}, {3}}))
        .withMessageContaining("row 1 has 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Nmf.builder().build().fit(new float[0][]));
  }

  @Test
  void oneCallAsksForThreadsThatEndWithTheFit() throws InterruptedException {
    Set<Thread> before = Thread.getAllStackTraces().keySet(), helpers = new HashSet<>();
    Nmf.Builder builder = Nmf.builder().components(3).iterations(3);
    Factors alone = builder.build().fit(earlier);
    Factors shared =
        builder
            .threads(3)
            .progress(share -> helpers.addAll(Thread.getAllStackTraces().keySet()))
            .build()
            .fit(earlier);
    helpers.removeIf(
        thread -> before.contains(thread) || !thread.getName().startsWith("drumfactor"));

    assertThat(shared.model()).isEqualTo(alone.model());
    assertThat(helpers).hasSize(2);
    for (Thread helper : helpers) {
      helper.join(60_000);
      assertThat(helper.isAlive()).isFalse();
    }
  }

  private float[][] columns(int from, int to) {
    return IntStream.range(0, 20)
        .mapToObj(row -> Arrays.copyOfRange(flat, 90 * row + from, 90 * row + to))
        .toArray(float[][]::new);
  }
}
