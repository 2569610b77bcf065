package io.drumfactor.kernels.parallel;

import io.drumfactor.kernels.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Scratch space for each thread of some workers, made when that thread first asks for it. */
public final class PerWorker<T> {
  private final Supplier<T> maker;
  private final List<@Nullable T> made;

  public PerWorker(Workers workers, Supplier<T> maker) {
    this.maker = maker;
    made = new ArrayList<>(Collections.nCopies(workers.threads(), null));
  }

  public T get(int worker) {
    T own = made.get(worker);
    if (own == null) {
      own = maker.get();
      made.set(worker, own);
    }
    return own;
  }
}
