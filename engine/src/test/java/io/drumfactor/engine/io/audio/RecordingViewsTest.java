package io.drumfactor.engine.io.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.drumfactor.engine.BadInputException;
import io.drumfactor.engine.Recording;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordingViewsTest {
  private static final int RATE = 8000;

  @Property(seed = "1", tries = 200)
  void anExcerptIsItsStretchOfTheSourceAmidSilence(
      @ForAll @IntRange(max = 19) int first,
      @ForAll @IntRange(min = 1, max = 30) int length,
      @ForAll @IntRange(min = -30, max = 30) int start,
      @ForAll @IntRange(max = 40) int count) {
    float[] ramp = new float[20];
    for (int i = 0; i < ramp.length; i++) {
      ramp[i] = i + 1;
    }
    Recording excerpt = mono(ramp).excerpt((double) first / RATE, (double) length / RATE);
    float[][] block = new float[1][count + 1];
    Arrays.fill(block[0], -1);
    excerpt.read(start, count, block);

    assertThat(excerpt.frames()).isEqualTo(Math.min(length, ramp.length - first));
    for (int i = 0; i < count; i++) {
      boolean inside = start + i >= 0 && start + i < excerpt.frames();
      assertThat(block[0][i]).isEqualTo(inside ? ramp[first + start + i] : 0);
    }
    assertThat(block[0][count]).isEqualTo(-1);
  }

  @Test
  void nestedExcerptsCountTimeFromTheWholeInput() {
    Recording inner = mono(new float[RATE]).excerpt(0.25, Double.POSITIVE_INFINITY).excerpt(0.5, 9);
    assertThat(inner.startSeconds()).isEqualTo(0.75);
    assertThat(inner.seconds()).isEqualTo(0.25);
  }

  @Test
  void damageOutsideAnExcerptDoesNotMatter() {
    Recording whole = mono(Float.NaN, 1, Float.NaN);
    float[][] block = new float[1][3];
    whole.excerpt(1.0 / RATE, 1.0 / RATE).read(-1, 3, block);
    assertThat(block[0]).containsExactly(0, 1, 0);
    assertThatThrownBy(() -> whole.read(0, 3, block)).isInstanceOf(BadInputException.class);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "-1, 2", "NaN, 1", "Infinity, 1", "0, 0", "0, -1", "0, NaN"})
  void refusesAnExcerptWithoutSamples(double start, double duration) {
    assertThatThrownBy(() -> mono(new float[RATE]).excerpt(start, duration))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void refusesArraysThatAreNoRecording() {
    assertThatThrownBy(() -> mono()).hasMessageContaining("no samples");
    assertThatThrownBy(() -> Recording.of(new float[0][], RATE)).hasMessageContaining("0 channels");
    assertThatThrownBy(() -> Recording.of(new float[][] {{0}, {0, 0}}, RATE))
        .hasMessageContaining("different lengths");
  }

  private static Recording mono(float... samples) {
    return Recording.of(new float[][] {samples}, RATE);
  }
}
