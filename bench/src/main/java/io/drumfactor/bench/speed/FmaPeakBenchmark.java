package io.drumfactor.bench.speed;

import io.drumfactor.kernels.jvm.VirtualMachine;
import java.util.concurrent.TimeUnit;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The time that one core takes for a fixed number of multiply-adds on its preferred vectors, when
 * nothing waits for memory or for an earlier result.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
    value = 1,
    jvmArgsPrepend = {Jmh.VECTOR_API, Jmh.NATIVE_ACCESS, Jmh.QUIET_UNSAFE})
public class FmaPeakBenchmark {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /**
   * Two units with a latency of five cycles need ten; with both factors these fill 14 registers.
   */
  private static final int SUMS = 12;

  private static final int FLOATS_PER_SUM = 1 << 16;
  private static final int ROUNDS = FLOATS_PER_SUM / LANES;
  private static final boolean FUSED = VirtualMachine.usesFma();

  /** The floating-point operations in one call, at any vector width. */
  static final double FLOPS = 2.0 * SUMS * FLOATS_PER_SUM;

  private final float[] sums = new float[SUMS * LANES];
  private float factor;

  /** Without FMA the sum is multiplied too, or the JIT would lift the product out of the loop. */
  private static FloatVector multiplyAdd(FloatVector a, FloatVector b, FloatVector sum) {
    return FUSED ? a.fma(b, sum) : sum.mul(a).add(b);
  }

  @Setup
  public void start() {
    factor = 1e-3f;
  }

  /** The sums come from memory and return to it, so that the JIT can neither merge nor drop any. */
  @Benchmark
  @CompilerControl(CompilerControl.Mode.DONT_INLINE) // Inlined into JMH's loop, it slows 30-fold.
  public void fma() {
    FloatVector a = FloatVector.broadcast(SPECIES, factor);
    FloatVector b = a.add(a);
    FloatVector sum0 = FloatVector.fromArray(SPECIES, sums, 0);
    FloatVector sum1 = FloatVector.fromArray(SPECIES, sums, LANES);
    FloatVector sum2 = FloatVector.fromArray(SPECIES, sums, 2 * LANES);
    FloatVector sum3 = FloatVector.fromArray(SPECIES, sums, 3 * LANES);
    FloatVector sum4 = FloatVector.fromArray(SPECIES, sums, 4 * LANES);
    FloatVector sum5 = FloatVector.fromArray(SPECIES, sums, 5 * LANES);
    FloatVector sum6 = FloatVector.fromArray(SPECIES, sums, 6 * LANES);
    FloatVector sum7 = FloatVector.fromArray(SPECIES, sums, 7 * LANES);
    FloatVector sum8 = FloatVector.fromArray(SPECIES, sums, 8 * LANES);
    FloatVector sum9 = FloatVector.fromArray(SPECIES, sums, 9 * LANES);
    FloatVector sum10 = FloatVector.fromArray(SPECIES, sums, 10 * LANES);
    FloatVector sum11 = FloatVector.fromArray(SPECIES, sums, 11 * LANES);
    for (int round = 0; round < ROUNDS; round++) {
      sum0 = multiplyAdd(a, b, sum0);
      sum1 = multiplyAdd(a, b, sum1);
      sum2 = multiplyAdd(a, b, sum2);
      sum3 = multiplyAdd(a, b, sum3);
      sum4 = multiplyAdd(a, b, sum4);
      sum5 = multiplyAdd(a, b, sum5);
      sum6 = multiplyAdd(a, b, sum6);
      sum7 = multiplyAdd(a, b, sum7);
      sum8 = multiplyAdd(a, b, sum8);
      sum9 = multiplyAdd(a, b, sum9);
      sum10 = multiplyAdd(a, b, sum10);
      sum11 = multiplyAdd(a, b, sum11);
    }
    sum0.intoArray(sums, 0);
    sum1.intoArray(sums, LANES);
    sum2.intoArray(sums, 2 * LANES);
    sum3.intoArray(sums, 3 * LANES);
    sum4.intoArray(sums, 4 * LANES);
    sum5.intoArray(sums, 5 * LANES);
    sum6.intoArray(sums, 6 * LANES);
    sum7.intoArray(sums, 7 * LANES);
    sum8.intoArray(sums, 8 * LANES);
    sum9.intoArray(sums, 9 * LANES);
    sum10.intoArray(sums, 10 * LANES);
    sum11.intoArray(sums, 11 * LANES);
  }
}
