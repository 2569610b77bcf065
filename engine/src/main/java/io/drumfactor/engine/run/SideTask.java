package io.drumfactor.engine.run;

import io.drumfactor.kernels.Workers;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that another thread can make while the calling one does something else. */
public final class SideTask<T> {
  private final Supplier<T> maker;
  private @Nullable T value;

  public SideTask(Supplier<T> maker) {
    this.maker = maker;
  }

  /** Returns what {@code own} gives on the calling thread, once the others are made too. */
  public static <T> T run(Workers workers, Supplier<T> own, SideTask<?>... others) {
    SideTask<T> first = new SideTask<>(own);
    workers.run(1 + others.length, (task, worker) -> (task == 0 ? first : others[task - 1]).make());
    return first.get();
  }

  public T get() {
    return Objects.requireNonNull(value);
  }

  public void make() {
    value = maker.get();
  }
}
