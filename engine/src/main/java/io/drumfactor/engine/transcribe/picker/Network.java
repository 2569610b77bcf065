package io.drumfactor.engine.transcribe.picker;

import io.drumfactor.engine.io.npy.NpzResource;
import io.drumfactor.engine.label.Label;
import io.drumfactor.engine.neural.Body;
import io.drumfactor.engine.neural.Channels;
import io.drumfactor.engine.neural.Layers;
import io.drumfactor.engine.spectrum.FineBands;
import io.drumfactor.kernels.Kernels;
import java.util.ArrayList;
import java.util.List;

/**
 * The learned picker, for one task at a time and a fixed number of frames. {@code
 * bench/picker/network.py} is the same network, as it is trained.
 *
 * <p>The NMFD's evidence joins what its {@link Body} sees in the picture.
 */
public final class Network {
  /** The outputs after the voices. Each says, at a hit of its voice, whether it is of this kind. */
  public static final List<String> VARIANTS =
      Label.texts(Label.HIHAT_OPEN, Label.HIHAT_PEDAL, Label.CYMBAL_CRASH);

  public static final int OUTPUTS = Voice.ALL.size() + VARIANTS.size();

  /** The probabilities of one sure hit, over the three frames around it, add up to this. */
  public static final double HIT_AREA = 4.0 / 3;

  private final Layers layers;
  private final Body body;
  private final Channels logits;

  Network(Layers layers, int frames, Kernels kernels) {
    this.layers = layers;
    body = new Body(layers, FineBands.COUNT, frames, kernels);
    logits = Channels.of(OUTPUTS, frames);
  }

  public static Layers builtIn(Kernels kernels) {
    List<String> outputs = new ArrayList<>(Voice.names());
    outputs.addAll(VARIANTS);
    return new Layers(new NpzResource(Network.class, "picker.npz"), outputs, kernels);
  }

  /** Where the {@link Picture} is to be drawn. */
  Channels picture() {
    return body.picture();
  }

  /** Gives logits [OUTPUTS, frames]. */
  float[] run(float[] evidence) {
    body.see();
    body.join("evidence", evidence);
    return layers.run("out", body.relate(), logits).get(OUTPUTS);
  }
}
