package io.drumfactor.kernels.direct;

import io.drumfactor.kernels.elementwise.Elements;
import io.drumfactor.kernels.pass.Pass;
import io.drumfactor.kernels.product.Packed;
import org.jspecify.annotations.Nullable;

/** Each band of the templates of all terms, as the left operand of the products. */
final class PackedTemplates {
  /** For the model: [bin][depth], with its floor as the bias. */
  final Packed byBin;

  /** For the transposed convolution: [depth][bin]. Made by the first pass that needs it. */
  private @Nullable Packed byDepth;

  private final Tiling tiling;

  PackedTemplates(Tiling tiling) {
    this.tiling = tiling;
    byBin = new Packed(tiling.bands, tiling.band, tiling.depth, true, tiling.stride);
    for (int band = 0; band < tiling.bands; band++) {
      byBin.putColumn(band, tiling.depth, new float[] {Elements.MODEL_FLOOR}, 0, 0, tiling.band);
    }
  }

  Packed byDepth() {
    if (byDepth == null) {
      byDepth = new Packed(tiling.bands, tiling.depth, tiling.band, false, tiling.stride);
    }
    return byDepth;
  }

  /** One band, in the forms that a pass needs. */
  void pack(Pass pass, int band) {
    int bins = tiling.binsIn(band);
    int row = 0;
    for (int term = 0; term < tiling.shapes.length; term++) {
      float[] templates = pass.terms()[term].templates();
      int lags = tiling.shapes[term].lags();
      for (int lag = lags - 1; lag >= 0; lag--) {
        for (int k = 0; k < tiling.shapes[term].components(); k++, row++) {
          int from = (k * tiling.bins + band * tiling.band) * lags + lag;
          if (pass.weighting().needsModel()) {
            byBin.putColumn(band, row, templates, from, lags, bins);
          }
          if (pass.wantsGains()) {
            byDepth().putRow(band, row, templates, from, lags, bins);
          }
        }
      }
    }
  }
}
