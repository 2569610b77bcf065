package io.drumfactor.kernels.direct;

import static io.drumfactor.kernels.array.Buffers.ORIGIN;
import static io.drumfactor.kernels.array.Buffers.roundUp;

import io.drumfactor.kernels.Shape;
import io.drumfactor.kernels.array.ZeroPadding;
import io.drumfactor.kernels.product.Blocking;
import io.drumfactor.kernels.product.Product;
import java.util.List;

/**
 * How the direct passes cut the N x T data into pieces that fit a cache: bands of bins by blocks of
 * frames. All terms together are one product, with a row of unfolded activations for each lag of
 * each component: a term's row (L − 1 − τ)·K + k is H[k,t−τ].
 */
final class Tiling {
  final Shape[] shapes;
  final int bins;
  final int frames;

  /** Between the rows of a piece, and of the packed templates. */
  final int stride;

  final int depth;

  /** The greatest L − 1. */
  final int reach;

  /** The bins in a band, and the frames in a block. */
  final int band;

  final int block;
  final int bands;
  final int blocks;

  Tiling(List<Shape> terms, Blocking blocking) {
    shapes = terms.toArray(new Shape[0]);
    bins = shapes[0].bins();
    frames = shapes[0].frames();
    stride = blocking.stride();
    int rows = 0;
    int lags = 1;
    for (int term = 0; term < shapes.length; term++) {
      rows += shapes[term].components() * shapes[term].lags();
      lags = Math.max(lags, shapes[term].lags());
    }
    depth = rows;
    reach = lags - 1;
    band = even(bins, blocking.bins(), 2 * Product.ROW_STEP);
    block = blocking.frames();
    bands = Math.ceilDiv(bins, band);
    blocks = Math.ceilDiv(frames, block);
  }

  /** The least size that needs no more pieces than the greatest. */
  private static int even(int total, int most, int step) {
    return roundUp(Math.ceilDiv(total, Math.ceilDiv(total, most)), step);
  }

  int binsIn(int index) {
    return Math.min(band, bins - index * band);
  }

  int framesIn(int index) {
    return Math.min(block, frames - index * block);
  }

  /** Where a piece lies in a copy of the data, which is [block][bin][frame]. */
  long pieceAt(int bandIndex, int blockIndex) {
    return ORIGIN + ((long) blockIndex * bins + (long) bandIndex * band) * stride;
  }

  /** Copies a piece out of a matrix, with zeros after the last frame. */
  void cut(float[] matrix, int bandIndex, int blockIndex, float[] out, int at) {
    for (int bin = 0; bin < binsIn(bandIndex); bin++) {
      int row = bandIndex * band + bin;
      ZeroPadding.copy(matrix, row, frames, blockIndex * block, block, out, at + bin * stride);
    }
  }
}
