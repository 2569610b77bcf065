package io.drumfactor.nmf.solver;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.kernels.pass.RowStep;
import io.drumfactor.nmf.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * Before each iteration, carries every free value further by a power of the factor by which the
 * last iteration changed it. The power grows as Nesterov's does, and starts anew if the loss rises.
 */
public final class Momentum {
  private static final float MOST_POWER = 0.97f;

  private final Model model;
  private final Workers workers;
  private final float[] templatesBefore;
  private final float[] activationsBefore;
  private final Workers.Task carry = (component, worker) -> carry(component);
  private final RowStep carryRows;
  private double lastLoss = Double.POSITIVE_INFINITY;
  private @Nullable Floors floors;
  private int run;
  private float power;

  public Momentum(Model model, Workers workers) {
    this.model = model;
    this.workers = workers;
    templatesBefore = model.templates().clone();
    activationsBefore = model.activations().clone();
    carryRows = new RowStep(model.shape(), workers, this::carryRow);
  }

  /** From now on, no value is carried under these. */
  void keepAbove(Floors floors) {
    this.floors = floors;
  }

  public void carry() {
    power = Math.min(MOST_POWER, run / (run + 3f));
    run++;
    model.forEachTemplate(workers, carry);
    carryRows.run();
  }

  /** Takes the loss at the point that was carried to. */
  public void note(double loss) {
    if (loss > lastLoss) {
      run = 0;
    }
    lastLoss = loss;
    if (floors != null) {
      floors.note(loss);
    }
  }

  private void carry(int component) {
    int size = model.templateSize();

    if (!model.fixedTemplates().get(component)) {
      carry(model.templates(), templatesBefore, component * size, (component + 1) * size, power);
      if (floors != null) {
        Rows.keepGreatest(
            model.templates(), floors.ofTemplates, component * size, (component + 1) * size);
      }
    }
  }

  private double carryRow(int component, int from, int to) {
    if (!model.fixedActivations().get(component)) {
      carry(model.activations(), activationsBefore, from, to, power);
      if (floors != null) {
        Rows.keepGreatest(model.activations(), floors.ofActivations, from, to);
      }
    }
    return 0;
  }

  /**
   * values · clip(values / before, ½, 2)^power, to 0.1%. With s = (r − 1) / (r + 1), r^p is near (3
   * + 3ps − (1 − p²)s²) / (3 − 3ps − (1 − p²)s²), which the JIT can vectorise. Math.pow would cost
   * more than the iteration.
   */
  static void carry(float[] values, float[] before, int from, int to, float power) {
    float slope = 3 * power;
    float bend = 1 - power * power;
    for (int i = from; i < to; i++) {
      float value = values[i];
      float change = (value - before[i]) / (value + before[i] + Float.MIN_NORMAL);
      before[i] = value;
      values[i] = Math.min(Math.max(change, -1 / 3f), 1 / 3f);
    }
    for (int i = from; i < to; i++) {
      float even = 3 - bend * values[i] * values[i];
      float odd = slope * values[i];
      values[i] = Math.max(before[i] * (even + odd) / (even - odd), Kernels.FLOOR);
    }
  }
}
