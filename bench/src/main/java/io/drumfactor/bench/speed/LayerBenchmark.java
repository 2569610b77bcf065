package io.drumfactor.bench.speed;

import io.drumfactor.engine.neural.Channels;
import io.drumfactor.engine.neural.Layer;
import io.drumfactor.engine.neural.Trunk;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.dispatch.Route;
import io.drumfactor.kernels.product.Product;
import io.drumfactor.kernels.routing.Routes;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One residual layer of a network, with its bias and rectifier, on one thread. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
    value = 1,
    jvmArgsPrepend = {Jmh.VECTOR_API, Jmh.NATIVE_ACCESS, Jmh.QUIET_UNSAFE})
public class LayerBenchmark {
  private static final int TAPS = 3;

  /** Channels x columns: of the picker's context, and of a strip of the masks' cells. */
  @Param({"128x450", "20x3200"})
  public String shape;

  @Param({"simd", "blas"})
  public String backend;

  private Layer layer;
  private Product product;
  private Channels in;
  private Trunk trunk;

  static double flops(String shape) {
    return 2.0 * TAPS * size(shape, 0) * size(shape, 0) * size(shape, 1);
  }

  private static int size(String shape, int index) {
    return Integer.parseInt(shape.split("x", -1)[index]);
  }

  @Setup(Level.Iteration)
  public void start() {
    int channels = size(shape, 0);
    int columns = size(shape, 1);
    Route route = Routes.ofSmallProducts(Ways.kernels(backend));
    SplittableRandom random = new SplittableRandom(1);
    layer =
        Layer.of(
            Rows.uniform((TAPS * channels + 1) * channels, -1, 1, random),
            channels,
            1,
            route.microKernels().stride());
    product = route.microKernels().newProduct();
    in = Channels.of(channels, columns);
    in.put(Rows.uniform(channels * columns, 0, 1, random));
    trunk = new Trunk(channels, columns);
  }

  @Benchmark
  public void run() {
    layer.run(product, in, true, trunk.sums, trunk.turn(), 0, in.columns());
  }
}
