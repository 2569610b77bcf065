package io.drumfactor.nmf.solver;

import static io.drumfactor.kernels.array.Buffers.ORIGIN;
import static io.drumfactor.kernels.array.Buffers.roundUp;

import io.drumfactor.kernels.Kernels;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.dispatch.Route;
import io.drumfactor.kernels.elementwise.Elements;
import io.drumfactor.kernels.parallel.PerWorker;
import io.drumfactor.kernels.pass.ColumnStep;
import io.drumfactor.kernels.pass.Passes;
import io.drumfactor.kernels.product.Packed;
import io.drumfactor.kernels.product.Panel;
import io.drumfactor.kernels.product.Product;
import io.drumfactor.kernels.routing.Routes;
import java.util.Arrays;
import java.util.BitSet;

/**
 * One factor's update in HALS. With G the other factor's Gram matrix and B its product with the
 * data, each row in turn becomes max(0, (B[k] − Σ_{j≠k} G[k,j] A[j]) / G[k,k]). The product finds
 * those sums for five rows at once, and a last step brings in what those rows did to each other.
 * Columns are independent, so a block of them stays in the cache for all its sweeps.
 */
final class Sweeps implements ColumnStep {
  private static final int GROUP = Product.ROW_STEP;

  /** At first, sweeps may cost this share of the product that they follow, within these bounds. */
  private static final double SHARE = 0.25;

  private static final int FEWEST = 3;
  private static final int MOST = 6;

  /**
   * A fit that is slow to settle gains from closer solutions, so one more sweep joins after every
   * so many iterations. They stop at twice their first number, unless the factor is small.
   */
  private static final int RAMP = 6;

  /** A small factor's sweeps cost next to nothing while they take under this many multiply-adds. */
  private static final int FREE_WORK = 1 << 20;

  private static final int MOST_FREE = 30;

  /** B. */
  final float[] gains;

  /** The result of the last sweeps. The factor itself is then carried on beyond it. */
  final float[] swept;

  private final float[] values;
  private final BitSet fixed;
  private final FactorPenalty penalty;
  private final Workers workers;
  private final Elements elements;
  private final int components;
  private final int length;
  private final int block;
  private final int firstRounds;
  private final int mostRounds;

  /** −G[k,j] / G[k,k]: within a group and left of the diagonal, and all the rest. */
  private final float[] within;

  private final Packed couplings;
  private final float[] row;

  /** 1 / G[k,k], or 0 for a row that stays. */
  private final float[] inverses;

  private final PerWorker<Block> blocks;
  private final Workers.Task task = this::runBlock;
  private float step;
  private int rounds;

  private record Block(Product product, Panel values, Panel targets, Panel sums) {}

  /** The product with the data goes over so many {@code cells}. */
  Sweeps(float[] values, BitSet fixed, FactorPenalty penalty, int cells, Kernels kernels) {
    this.values = values;
    this.fixed = fixed;
    this.penalty = penalty;

    workers = kernels.workers();
    Route route = Routes.ofSmallProducts(kernels);
    elements = route.microKernels().elements();
    components = penalty.l1.length;
    length = values.length / components;
    firstRounds = Math.clamp(Math.round(SHARE * cells / values.length), FEWEST, MOST);
    long work = (long) values.length * Math.max(components, Elements.STEP);
    mostRounds = Math.clamp(FREE_WORK / work, 2 * firstRounds, MOST_FREE);
    block = route.microKernels().blocking().frames();
    gains = new float[values.length];
    swept = values.clone();

    int groups = Math.ceilDiv(components, GROUP);
    within = new float[groups * GROUP * GROUP];
    couplings = new Packed(groups, GROUP, components, false, route.microKernels().stride());
    row = new float[components];
    inverses = new float[components];
    blocks =
        new PerWorker<>(
            workers,
            () ->
                new Block(
                    route.microKernels().newProduct(),
                    Panel.of(components, block),
                    Panel.of(components, block),
                    Panel.of(GROUP, block)));
  }

  /** The factor will be carried on by this share of its change. */
  void prepare(float[] gram, float step, int iteration) {
    this.step = step;
    rounds = Math.min(mostRounds, firstRounds + iteration / RAMP);
    penalty.weigh();
    for (int k = 0; k < components; k++) {
      float diagonal = gram[k * components + k] + penalty.l2[k];
      // A row that meets nothing stays, so that its component may come back.
      boolean stays = fixed.get(k) || diagonal < Kernels.FLOOR;
      inverses[k] = stays ? 0 : 1 / diagonal;
      for (int j = 0; j < components; j++) {
        row[j] = -gram[k * components + j] * inverses[k];
      }
      row[k] = stays ? 1 : 0;
      int first = k - k % GROUP;
      System.arraycopy(row, first, within, k * GROUP, k - first);
      Arrays.fill(row, first, k, 0);
      couplings.putRow(k / GROUP, k % GROUP, row, 0, 1, components);
    }
  }

  @Override
  public Sweeps run() {
    Passes.share(workers, (long) values.length * components, Math.ceilDiv(length, block), task);
    return this;
  }

  private void runBlock(int index, int worker) {
    sweep(index * block, Math.min(block, length - index * block), blocks.get(worker));
  }

  @Override
  public void runOn(int first, int end, int worker) {
    for (int column = first; column < end; column += block) {
      sweep(column, Math.min(block, end - column), blocks.get(worker));
    }
  }

  private void sweep(int first, int count, Block own) {
    float[] a = own.values.values();
    float[] b = own.targets.values();
    int width = roundUp(count, Elements.STEP);
    for (int k = 0, at = ORIGIN; k < components; k++, at += block) {
      System.arraycopy(values, k * length + first, a, at, count);
      System.arraycopy(gains, k * length + first, b, at, count);
      if (count < width) {
        Arrays.fill(a, at + count, at + width, 0);
        Arrays.fill(b, at + count, at + width, 0);
      }
      shiftAndScale(b, at, at + count, penalty.l1[k], inverses[k]);
    }
    for (int round = 0; round < rounds; round++) {
      for (int k = 0; k < components; k += GROUP) {
        couplings.multiply(
            own.product, k / GROUP, GROUP, width, components, own.values, ORIGIN, false, own.sums);
        elements.settle(within, k * GROUP, own.sums, b, a, own.values.at(k, 0), width);
      }
    }
    for (int k = 0; k < components; k++) {
      int to = k * length + first;
      System.arraycopy(a, own.values.at(k, 0), values, to, count);
      carry(values, swept, to, to + count, step);
    }
  }

  private static void shiftAndScale(float[] values, int from, int to, float less, float times) {
    for (int i = from; i < to; i++) {
      values[i] = (values[i] - less) * times;
    }
  }

  private static void carry(float[] values, float[] swept, int from, int to, float step) {
    for (int i = from; i < to; i++) {
      float now = values[i];
      float carried = now + step * (now - swept[i]);
      swept[i] = now;
      values[i] = 0.5f * (Math.abs(carried) + carried);
    }
  }

  /** Takes the factor back to what the sweeps gave. */
  void dropStep() {
    System.arraycopy(swept, 0, values, 0, values.length);
  }
}
