package io.drumfactor.bench.speed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.drumfactor.kernels.Backend;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PlanTest {
  private static final List<InstructionSet> SETS = InstructionSet.upTo("amd64", 512);
  private static final Plan QUICK = new Plan(false, 2, SETS, List.of(Backend.values()));

  private static List<String> labels(Plan plan, Set<Suite> parts) {
    return plan.trials(parts).stream().map(trial -> trial.key().label()).toList();
  }

  @Test
  void quickFormFitsItsBudgetAndHoldsTheTargets() {
    assertThat(labels(QUICK, EnumSet.range(Suite.PEAK, Suite.COMMANDS)))
        .hasSizeLessThanOrEqualTo(70)
        .doesNotHaveDuplicates()
        .contains(
            "kernels gradient long simd avx2 1 thread",
            "kernels convolve mel simd best all threads",
            "kernels transpose long simd-fft best 1 thread",
            "iterations nmfd stft simd-fft best all threads",
            "iterations accelerated mel auto best all threads",
            "iterations sigmoid mel auto best all threads",
            "iterations nmfd nmf53 blas best all threads");
  }

  @Test
  void timesTheFatShapesTheTwoTermModelAndALayer() {
    assertThat(labels(QUICK, EnumSet.range(Suite.FAT, Suite.LAYERS)))
        .contains(
            "fat beta-2 nmf256 blas best all threads",
            "terms update stems auto best 1 thread",
            "layers residual 20x3200 simd best 1 thread");
  }

  @Test
  void fullFormTakesTheWholeGrid() {
    assertThat(labels(new Plan(true, 2, SETS, List.of(Backend.values())), Set.of(Suite.KERNELS)))
        .hasSize(3 + 3 * 5 * 2 * 5 + 3 * 3 * 2 * 3);
  }

  @Test
  void measuresOnlyThePeaksThatAreNeeded() {
    assertThat(labels(QUICK, Set.of(Suite.ITERATIONS)))
        .filteredOn(label -> label.startsWith("peak"))
        .containsExactly("peak fma best 1 thread");
    assertThat(labels(QUICK, Set.of(Suite.STFT))).hasSize(3);
  }

  @Test
  void leavesOutWhatTheMachineLacks() {
    assertThat(labels(new Plan(true, 1, SETS, List.of(Backend.SIMD)), EnumSet.allOf(Suite.class)))
        .doesNotHaveDuplicates()
        .noneMatch(label -> label.contains("blas") || label.contains("all threads"));
  }

  @Test
  void holdsEachArchitectureByItsOwnFlag() {
    assertThat(SETS).flatMap(InstructionSet::flags).containsExactly("-XX:UseAVX=2", "-XX:UseAVX=0");
    assertThat(InstructionSet.upTo("aarch64", 256))
        .flatMap(InstructionSet::flags)
        .containsExactly("-XX:MaxVectorSize=16");
  }

  @Test
  void anIterationIsFourPassesAgainstThePeakOfAllItsThreads() {
    Timing timing = Trial.iteration("nmfd", Workload.MEL, "auto", 2).timing(1, 100);
    assertThat(timing.gigaflops()).isCloseTo(120, within(1e-9));
    assertThat(timing.peakShare()).isCloseTo(0.6, within(1e-9));
  }
}
