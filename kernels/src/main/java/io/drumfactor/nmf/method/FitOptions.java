package io.drumfactor.nmf.method;

import io.drumfactor.kernels.array.Ranges;
import io.drumfactor.nmf.Penalty;
import io.drumfactor.nmf.model.Option;
import io.drumfactor.nmf.model.Start;
import io.drumfactor.nmf.solver.Objective;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The options that several methods share. A method declares those of its own. */
public final class FitOptions {
  static final int MOST_ITERATIONS = 1_000_000;

  /** The most that a method runs by default, if it stops by itself. */
  static final int USUAL_LIMIT = 2000;

  public static final Option<Integer> COMPONENTS =
      Option.named("components", 1, 1, Integer.MAX_VALUE, "K, the number of patterns");
  public static final Option<Boolean> CHOOSE_COMPONENTS =
      Option.named("chooseComponents", false, "Take the K that best predicts held-out cells");
  public static final Option<Integer> LAGS =
      Option.named("lags", 1, 1, Integer.MAX_VALUE, "L, the columns in a pattern");
  public static final Option<Integer> ITERATIONS =
      Option.named(
          "iterations",
          240,
          0,
          MOST_ITERATIONS,
          "The most iterations. Given a number, nmfd runs that many plain updates");
  public static final Option<Long> SEED = Option.named("seed", 0L, "Seeds every random choice");
  public static final Option<Integer> STARTS =
      Option.named(
          "starts",
          1,
          1,
          10_000,
          "Fit so many times, keep the lowest loss, and say how stable each component is");

  public static final Option<Double> BETA =
      Option.named(
          "beta", 1.0, 0, 2, "The divergence, from 0 (Itakura-Saito) by 1 (KL) to 2 (Euclidean)");
  public static final Option<Double> TOLERANCE =
      Option.named(
          "tolerance",
          0.0,
          0,
          1,
          "Stop once the last 30 percent of the iterations moved the loss by under this share; 0 never stops");
  public static final Option<Boolean> ACCELERATE =
      Option.named("accelerate", false, "Momentum, for the same loss in a third of the iterations");
  public static final Option<Boolean> NAN_IS_MISSING =
      Option.named("nanIsMissing", false, "Leave out the cells that hold no number");
  public static final Option<Double> L1_TEMPLATES = penalty("l1Templates", "An L1 penalty on W");
  public static final Option<Double> L2_TEMPLATES = penalty("l2Templates", "An L2 penalty on W");
  public static final Option<Double> L1_ACTIVATIONS =
      penalty("l1Activations", "An L1 penalty on H");
  public static final Option<Double> L2_ACTIVATIONS =
      penalty("l2Activations", "An L2 penalty on H");

  public static final Option<Start> START = Option.of(Start.NONE);
  public static final Option<BitSet> FIXED_TEMPLATES = Option.of(new BitSet());
  public static final Option<BitSet> FIXED_ACTIVATIONS = Option.of(new BitSet());

  /** Whether the starting templates are only a guess, which the further starts do without. */
  public static final Option<Boolean> GUESSED = Option.of(false);

  /** See {@link Objective#rough}. No user sets this. */
  public static final Option<Boolean> ROUGH = Option.of(false);

  /** Every method takes these. */
  public static final List<Option<?>> COMMON =
      List.of(COMPONENTS, CHOOSE_COMPONENTS, LAGS, ITERATIONS, STARTS, SEED);

  public static final List<Option<Double>> PENALTIES =
      List.of(L1_TEMPLATES, L2_TEMPLATES, L1_ACTIVATIONS, L2_ACTIVATIONS);

  private FitOptions() {}

  private static Option<Double> penalty(String name, String description) {
    return Option.named(name, 0.0, 0, Penalty.LARGEST, description);
  }

  /** Those of a method that can lower any loss, followed by its own. */
  static List<Option<?>> ofAnyLoss(Option<?>... own) {
    List<Option<?>> all = new ArrayList<>(List.of(BETA, TOLERANCE, NAN_IS_MISSING));
    all.addAll(PENALTIES);
    all.addAll(List.of(own));
    return all;
  }

  /** Components as a set. */
  public static BitSet components(int... components) {
    BitSet set = new BitSet();
    for (int component : components) {
      set.set(Ranges.inRange("a fixed component", component, 0, Integer.MAX_VALUE - 1));
    }
    return set;
  }
}
