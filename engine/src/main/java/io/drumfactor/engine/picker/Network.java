package io.drumfactor.engine.picker;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * The learned picker: a layer from the features, residual layers that look ever further, and a
 * layer to the outputs. Each but the first takes its input rectified.
 */
public record Network(List<Layer> layers) {
  /** The logit of a hit for each {@link Drum}, and then the two below. */
  public static final int OUTPUTS = 7;

  /** At a hi-hat's hit, the logit that it is open. */
  public static final int OPEN = 5;

  /** At a cymbal's hit, the logit that it is a crash and no ride. */
  public static final int CRASH = 6;

  /** A hit is a triangle of probabilities that reaches this many frames to each side. */
  public static final int HIT_REACH = 2;

  private static final int WIDTH = 60;
  private static final int[] DILATIONS = {1, 3, 9, 27, 14, 2};
  private static final String RESOURCE = "picker.f16";

  /** With every weight 0. */
  public static Network blank() {
    List<Layer> layers = new ArrayList<>();
    layers.add(new Layer(Evidence.FEATURES, WIDTH, 1));
    for (int dilation : DILATIONS) {
      layers.add(new Layer(WIDTH, WIDTH, dilation));
    }
    layers.add(new Layer(WIDTH, OUTPUTS, 1));
    return new Network(List.copyOf(layers));
  }

  /** The one that {@code bench train-picker} made. */
  public static Network builtIn() {
    Network network = blank();
    try (InputStream in = Objects.requireNonNull(Network.class.getResourceAsStream(RESOURCE), RESOURCE)) {
      ByteBuffer bytes = ByteBuffer.wrap(in.readAllBytes());
      for (Layer layer : network.layers) {
        for (int i = 0; i < layer.weights().length; i++) {
          layer.weights()[i] = Float.float16ToFloat(bytes.getShort());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return network;
  }

  /** Every weight in order, as a big-endian float16. */
  public byte[] toBytes() {
    ByteBuffer bytes = ByteBuffer.allocate(Short.BYTES * layers.stream().mapToInt(layer -> layer.weights().length).sum());
    for (Layer layer : layers) {
      for (float weight : layer.weights()) {
        bytes.putShort(Float.floatToFloat16(weight));
      }
    }
    return bytes.array();
  }

  /** Whether a layer's output is added to its input. */
  public boolean isResidual(int layer) {
    return layer > 0 && layer < layers.size() - 1;
  }
}
