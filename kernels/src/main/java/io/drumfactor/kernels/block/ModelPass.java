package io.drumfactor.kernels.block;

import static io.drumfactor.kernels.block.Product.STRIDE;

import io.drumfactor.kernels.Shape;

/** The convolution: stores each panel of the model. */
public final class ModelPass extends Pass {
  private final Store[] stores;

  public ModelPass(Shape shape, Operands operands, Panel[] panels) {
    super(shape, 0, operands, panels);
    stores = new Store[panels.length];
    for (int worker = 0; worker < stores.length; worker++) {
      stores[worker] = new Store();
    }
  }

  @Override
  Consumer consumer(int worker) {
    return stores[worker];
  }

  private final class Store extends Consumer {
    @Override
    void consume(Panel panel, int index) {
      int to = grid.firstBin(index) * shape.frames() + at.start;
      for (int row = 0, bins = grid.bins(index); row < bins; row++) {
        System.arraycopy(
            panel.values, row * STRIDE, operands.result, to + row * shape.frames(), at.frames);
      }
    }
  }
}
