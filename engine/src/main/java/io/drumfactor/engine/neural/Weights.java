package io.drumfactor.engine.neural;

import io.drumfactor.engine.npy.NpyArray;
import io.drumfactor.engine.npy.NpzResource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A trained network, as {@code bench/picker/weights.py} wrote it. The file names its outputs and
 * its layers, and gives each layer's shape and dilation.
 *
 * @param layers by name, in the order in which they run
 * @param sharpness for each attention layer, that of each head
 */
public record Weights(Map<String, Layer> layers, Map<String, float[]> sharpness) {
  public static final String GATHER = ".gather";

  private static final int FORMAT = 1;

  /** The file must name these outputs, in this order. */
  public static Weights read(NpzResource file, List<String> outputs) {
    if (file.floats("format")[0] != FORMAT || !file.strings("outputs").equals(outputs)) {
      throw new IllegalStateException(
          file.name() + " was trained for another version of the engine");
    }
    List<String> names = file.strings("layers");
    float[] dilations = file.floats("dilations");
    List<String> wanted = new ArrayList<>(names);
    for (String name : names) {
      if (name.endsWith(GATHER)) {
        wanted.add(name.replace(GATHER, ".sharpness"));
      }
    }
    List<NpyArray> arrays = file.arrays(wanted);
    Weights weights = new Weights(new LinkedHashMap<>(), new HashMap<>());
    for (int i = 0; i < wanted.size(); i++) {
      NpyArray array = arrays.get(i);
      if (i < names.size()) {
        weights.layers.put(
            names.get(i), new Layer(array.values(), array.shape()[1], (int) dilations[i]));
      } else {
        weights.sharpness.put(wanted.get(i), array.values());
      }
    }
    return weights;
  }

  public Layer layer(String name) {
    return Objects.requireNonNull(layers.get(name), name);
  }

  /** The names of the layers in a group such as {@code context}, in order. */
  public List<String> group(String group) {
    List<String> names = new ArrayList<>(layers.keySet());
    names.removeIf(name -> !name.startsWith(group + "."));
    return names;
  }

  /** For the attention layer whose first step has this name. */
  public Layer spread(String gather) {
    return layer(gather.replace(GATHER, ".spread"));
  }

  public float[] sharpness(String gather) {
    return Objects.requireNonNull(sharpness.get(gather.replace(GATHER, ".sharpness")), gather);
  }
}
