package io.drumfactor.engine.separate.sieve;

import io.drumfactor.engine.io.npy.NpzResource;
import io.drumfactor.engine.neural.Body;
import io.drumfactor.engine.neural.Channels;
import io.drumfactor.engine.neural.Layer;
import io.drumfactor.engine.neural.Layers;
import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.product.Product;
import java.util.List;

/**
 * Its {@link Body} looks at whole frames and gives each cell hints. The cell then decides with its
 * neighbours. Several tasks of its workers may run it at once. {@code bench/sieve/network.py} is
 * the same network, as it is trained.
 */
public final class Sieve {
  /** About how many floats it needs for each frame. */
  public static final int VALUES_OF_FRAME = 56 * SieveBands.COUNT;

  private final Layers layers;
  private final Kernels kernels;
  private final int width;

  public Sieve(Kernels kernels) {
    this.kernels = kernels;
    layers = new Layers(new NpzResource(Sieve.class, "sieve.npz"), List.of("drums"), kernels);
    width = layers.get("out").inputs();
  }

  /**
   * The logit of the drums' share in each cell, as [bands, frames].
   *
   * @param spectra [channel][frame], packed
   */
  public float[] logits(float[][][] spectra, SieveBands bands) {
    int frames = spectra[0].length;
    Body body = new Body(layers, SieveBands.COUNT, frames, kernels);
    SievePicture.draw(spectra, bands, body.picture(), kernels);
    body.see();
    Channels sums = layers.run("hints", body.relate(), cells(frames));
    Channels padded = cells(frames);
    Layer first = layers.get("cells.0");
    layers.share(
        frames,
        (product, from, end) -> {
          for (int band = 0; band < SieveBands.COUNT; band++) {
            Channels three = body.paddedPicture().from(band * SievePicture.CHANNELS);
            first.run(
                product,
                three,
                true,
                sums.from(band * width),
                padded.from((band + 1) * width),
                from,
                end);
          }
        });
    return decide(sums, padded, frames);
  }

  /** With room for a band of zeros at each side. */
  private Channels cells(int frames) {
    return Channels.of((SieveBands.COUNT + 2) * width, frames);
  }

  private float[] decide(Channels sums, Channels padded, int frames) {
    Layer second = layers.get("cells.1");
    Layer out = layers.get("out");
    Channels cell = Channels.of(width, frames);
    Channels logits = Channels.of(SieveBands.COUNT + Product.ROW_STEP, frames);
    layers.share(
        frames,
        (product, from, end) -> {
          for (int band = 0; band < SieveBands.COUNT; band++) {
            second.run(
                product, padded.from(band * width), true, sums.from(band * width), cell, from, end);
            out.run(product, cell, false, logits.from(band), logits.from(band), from, end);
          }
        });
    return logits.get(SieveBands.COUNT);
  }
}
