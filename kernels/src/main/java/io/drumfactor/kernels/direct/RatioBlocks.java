package io.drumfactor.kernels.direct;

import static io.drumfactor.kernels.array.Buffers.ORIGIN;

import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.array.ZeroPadding;
import io.drumfactor.kernels.backend.MicroKernels;
import io.drumfactor.kernels.elementwise.ArraySteps;
import io.drumfactor.kernels.elementwise.Elements;
import io.drumfactor.kernels.pass.BetaSteps;
import io.drumfactor.kernels.pass.Data;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.pass.Weighting;
import io.drumfactor.kernels.product.Panel;
import io.drumfactor.kernels.product.Product;
import io.drumfactor.kernels.product.Product.Epilogue;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One thread's piece of the matrices that a pass multiplies, made in cache and used there. */
final class RatioBlocks {
  final Product product;

  /** Each side of the piece that was last filled, from {@link #at} on. */
  final Panel[] panels = new Panel[2];

  int at;

  private final Tiling tiling;
  private final PackedTemplates templates;
  private final Elements elements;
  private final Panel model;
  private final Panel unfolded;
  private final float[] sums = new float[Elements.STEP];

  /** A copy of the data, or else room for a piece of it. */
  private Panel data;

  private final Panel piece;
  private @Nullable BetaSteps betaSteps;
  private float @Nullable [] weights;

  RatioBlocks(Tiling tiling, PackedTemplates templates, MicroKernels microKernels) {
    this.tiling = tiling;
    this.templates = templates;
    product = microKernels.newProduct();
    elements = microKernels.elements();
    model = Panel.of(tiling.band, tiling.stride);
    piece = Panel.of(tiling.band, tiling.stride);
    unfolded = Panel.padded(tiling.depth, tiling.block);
    data = piece;
  }

  /** Reads the activations that make this block of the model. Past the last frame it is zero. */
  void unfold(Pass pass, int block) {
    int frames = tiling.framesIn(block);
    int to = ORIGIN;
    for (int term = 0; term < tiling.shapes.length; term++) {
      float[] activations = pass.terms()[term].activations();
      for (int lag = tiling.shapes[term].lags() - 1; lag >= 0; lag--) {
        for (int k = 0; k < tiling.shapes[term].components(); k++, to += unfolded.stride()) {
          ZeroPadding.copy(
              activations,
              k,
              tiling.frames,
              block * tiling.block - lag,
              frames,
              unfolded.values(),
              to);
          if (frames < tiling.block) {
            Arrays.fill(unfolded.values(), to + frames, to + tiling.block, 0);
          }
        }
      }
    }
  }

  /** Writes a piece of the model into its place in the whole. */
  void storeModel(int band, int block, float[] whole) {
    convolve(band, tiling.framesIn(block), Epilogue.STORE, ORIGIN);
    for (int bin = 0; bin < tiling.binsIn(band); bin++) {
      int to = (band * tiling.band + bin) * tiling.frames + block * tiling.block;
      System.arraycopy(model.values(), model.at(bin, 0), whole, to, tiling.framesIn(block));
    }
  }

  /** Makes the sides of a piece whose block was unfolded. Returns its divergence, if measured. */
  double fill(Pass pass, int band, int block) {
    int dataAt = read(pass.data(), band, block);
    Weighting weighting = pass.weighting();
    panels[0] = weighting.needsModel() ? model : data;
    at = weighting.needsModel() ? ORIGIN : dataAt;
    if (!weighting.needsModel()) {
      return 0;
    } else if (weighting.fills()) {
      return fillFromModel(pass, band, block, dataAt);
    } else if (weighting.sides() == 1 && !pass.measured()) {
      convolve(band, tiling.framesIn(block), Epilogue.DIVIDE, dataAt);
      return 0;
    }
    convolve(band, tiling.block, Epilogue.STORE, dataAt);
    int count = tiling.binsIn(band) * tiling.stride;
    if (weighting.sides() == 1) {
      // The divergence needs the model as well as the ratio, so it takes the division with it.
      elements.measure(data.values(), dataAt, model.values(), ORIGIN, count, sums);
      return ArraySteps.drain(sums);
    } else if (betaSteps == null) {
      panels[1] = Panel.of(tiling.band, tiling.stride);
      betaSteps = new BetaSteps(elements, panels[1].values());
    }
    float[] given = pass.data().weights();
    if (given != null) {
      tiling.cut(given, band, block, betaSteps.weights, ORIGIN);
    }
    return betaSteps.apply(pass, data.values(), dataAt, model.values(), ORIGIN, ORIGIN + count);
  }

  private double fillFromModel(Pass pass, int band, int block, int dataAt) {
    convolve(band, tiling.block, Epilogue.STORE, dataAt);
    if (weights == null) {
      weights = Rows.filled(model.values().length, 1);
    }
    float[] given = pass.data().weights();
    if (given != null) {
      tiling.cut(given, band, block, weights, ORIGIN);
    }
    int count = tiling.binsIn(band) * tiling.stride;
    elements.fill(
        data.values(),
        dataAt,
        weights,
        pass.weighting().masked() ? 0 : 1,
        model.values(),
        ORIGIN,
        count,
        sums);
    return ArraySteps.drain(sums) / 2;
  }

  @SuppressWarnings("ReferenceEquality")
  private int read(Data given, int band, int block) {
    float[] tiles = given.tiles();
    if (tiles == null) {
      data = piece;
      tiling.cut(given.values(), band, block, piece.values(), ORIGIN);
      return ORIGIN;
    } else if (data.values() != tiles) {
      data = new Panel(tiles, tiling.stride);
    }
    return (int) tiling.pieceAt(band, block);
  }

  private void convolve(int band, int frames, Epilogue epilogue, int at) {
    int bins = tiling.binsIn(band), depth = tiling.depth;
    float[] x = data.values();
    templates.byBin.multiply(
        product, band, bins, frames, depth, unfolded, ORIGIN, false, model, ORIGIN, epilogue, x,
        at);
  }
}
