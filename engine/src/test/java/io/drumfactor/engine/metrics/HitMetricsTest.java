package io.drumfactor.engine.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.HitCounts;
import io.drumfactor.engine.label.Drum;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class HitMetricsTest {
  private static List<Hit> hits(String label, double... times) {
    return DoubleStream.of(times).mapToObj(time -> new Hit(time, label, 100)).toList();
  }

  @Test
  void poolsRecordingsByDrum() {
    HitMetrics metrics = new HitMetrics(0.05);
    metrics.add(hits("HH", 1, 2, 3, 4), hits("hihat-open", 1.01, 1.02, 2.06));
    metrics.add(hits("TT", 1), hits("tom-low", 1));
    metrics.add(hits("OT", 1), hits("kick", 1));
    assertThat(metrics.of(Drum.HIHAT).precision()).isEqualTo(1 / 3.0);
    assertThat(metrics.of(Drum.HIHAT).recall()).isEqualTo(0.25);
    assertThat(metrics.ofThree().fMeasure()).isEqualTo(0.25);
    assertThat(metrics.ofFive()).isEqualTo(new HitCounts(5, 5, 2));
    assertThat(metrics.ignoredLabels()).containsExactly("OT");
  }

  @Test
  void pairsAHitWithTheNearerOfTwo() {
    assertThat(new HitMetrics(0.05).add(hits("snare", 0.97, 1), hits("snare", 1.001)))
        .extracting(match -> match.truth().seconds())
        .containsExactly(1.0);
  }

  @Property(seed = "3", tries = 500)
  void matchesAsManyAsAugmentingPathsDo(@ForAll long seed) {
    Random random = new Random(seed);
    double[] truth = random.doubles(random.nextInt(12), 0, 0.6).toArray();
    double[] found = random.doubles(random.nextInt(12), 0, 0.6).toArray();
    int[] partners = new int[found.length];
    Arrays.fill(partners, -1);
    int most = 0;
    for (int i = 0; i < truth.length; i++) {
      most += augment(i, truth, found, partners, new BitSet()) ? 1 : 0;
    }
    var matches = new HitMetrics(0.05).add(hits("kick", truth), hits("kick", found));
    assertThat(matches)
        .hasSize(most)
        .allMatch(match -> Math.abs(match.truth().seconds() - match.found().seconds()) <= 0.05);
    assertThat(matches).extracting(HitMetrics.Match::found).doesNotHaveDuplicates();
    assertThat(matches).extracting(HitMetrics.Match::truth).doesNotHaveDuplicates();
  }

  private static boolean augment(int i, double[] truth, double[] found, int[] pairs, BitSet seen) {
    for (int j = 0; j < found.length; j++) {
      if (!seen.get(j) && Math.abs(truth[i] - found[j]) <= 0.05) {
        seen.set(j);
        if (pairs[j] < 0 || augment(pairs[j], truth, found, pairs, seen)) {
          pairs[j] = i;
          return true;
        }
      }
    }
    return false;
  }
}
