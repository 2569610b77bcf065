package io.drumfactor.engine.neural;

import io.drumfactor.engine.io.npy.NpyArray;
import io.drumfactor.engine.io.npy.NpzResource;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.dispatch.Route;
import io.drumfactor.kernels.parallel.PerWorker;
import io.drumfactor.kernels.product.Product;
import io.drumfactor.kernels.routing.Routes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A trained network, from a file that {@code bench/training/weights.py} wrote, packed for the
 * product. The file names its outputs and its layers, and gives each layer's shape and dilation.
 * Several tasks of its workers may run it at once.
 */
public final class Layers {
  /** Ends the name of an attention layer's first step. */
  public static final String GATHER = ".gather";

  private static final int FORMAT = 1;

  /** The columns of a task: whole tiles, and enough of them to pay for fetching the weights. */
  private static final int TASK_COLUMNS = 3 * Product.COLUMN_STEP;

  /** By name, in the order in which they run. */
  private final Map<String, Layer> layers = new LinkedHashMap<>();

  private final Map<String, float[]> sharpness = new HashMap<>();
  private final Workers workers;
  private final PerWorker<Product> products;
  private final int stride;

  /** The file must name these outputs, in this order. */
  public Layers(NpzResource file, List<String> outputs, Kernels kernels) {
    if (file.floats("format")[0] != FORMAT || !file.strings("outputs").equals(outputs)) {
      throw new IllegalStateException(
          file.name() + " was trained for another version of the engine");
    }
    Route route = Routes.ofSmallProducts(kernels);
    workers = kernels.workers();
    products = new PerWorker<>(workers, route.microKernels()::newProduct);
    stride = route.microKernels().stride();
    List<String> names = file.strings("layers");
    float[] dilations = file.floats("dilations");
    List<String> wanted = new ArrayList<>(names);
    for (String name : names) {
      if (name.endsWith(GATHER)) {
        wanted.add(name.replace(GATHER, ".sharpness"));
      }
    }
    List<NpyArray> arrays = file.arrays(wanted);
    for (int i = 0; i < wanted.size(); i++) {
      NpyArray array = arrays.get(i);
      if (i < names.size()) {
        layers.put(
            names.get(i), Layer.of(array.values(), array.shape()[1], (int) dilations[i], stride));
      } else {
        sharpness.put(wanted.get(i).replace(".sharpness", GATHER), array.values());
      }
    }
  }

  /** Some columns of a layer's work. */
  @FunctionalInterface
  public interface OfColumns {
    void run(Product product, int first, int end);
  }

  public Layer get(String name) {
    return Objects.requireNonNull(layers.get(name), name);
  }

  /** The names of the layers in a group such as {@code context}, in order. */
  public List<String> group(String group) {
    List<String> names = new ArrayList<>(layers.keySet());
    names.removeIf(name -> !name.startsWith(group + "."));
    return names;
  }

  /** That of each head of an attention layer. */
  public float[] sharpness(String gather) {
    return Objects.requireNonNull(sharpness.get(gather), gather);
  }

  public Workers workers() {
    return workers;
  }

  public Product product(int worker) {
    return products.get(worker);
  }

  /** That of the products' left operands. */
  public int stride() {
    return stride;
  }

  /** Cuts so many columns into tasks. */
  public void share(int columns, OfColumns step) {
    workers.run(
        Math.ceilDiv(columns, TASK_COLUMNS),
        (task, worker) ->
            step.run(
                product(worker),
                task * TASK_COLUMNS,
                Math.min(columns, (task + 1) * TASK_COLUMNS)));
  }

  /** Writes a layer's output as it is, and returns it. */
  public Channels run(String name, Channels in, Channels out) {
    Layer layer = get(name);
    share(
        in.columns(), (product, first, end) -> layer.run(product, in, false, out, out, first, end));
    return out;
  }

  /** Begins a trunk with a layer's output, or adds that to it. */
  public void run(String name, Channels in, boolean adds, Trunk trunk) {
    Layer layer = get(name);
    Channels rectified = trunk.turn();
    share(
        in.columns(),
        (product, first, end) -> layer.run(product, in, adds, trunk.sums, rectified, first, end));
  }

  /** Each layer of a group in turn adds its output to its input. */
  public void refine(String group, Trunk trunk) {
    for (String name : group(group)) {
      run(name, trunk.rectified(), true, trunk);
    }
  }
}
