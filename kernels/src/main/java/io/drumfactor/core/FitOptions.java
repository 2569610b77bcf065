package io.drumfactor.core;

import io.drumfactor.nmf.Nmf;
import io.drumfactor.nmf.Nmf.Method;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/** The options of a {@link Fitting}. The builders of the library and of the engine set these. */
public final class FitOptions {
  /** It leaves nothing of a factor, and its products still fit a float. */
  public static final double LARGEST_PENALTY = 1e18;

  private static final int MOST_ITERATIONS = 1_000_000;
  private static final Set<Method> MULTIPLICATIVE =
      Set.of(Method.NMFD, Method.SPARSE, Method.SINGLE_HIT);
  private static final Set<Method> SIGMOID = Set.of(Method.SIGMOID);
  private static final List<Special> SPECIAL = new ArrayList<>();

  public static final Option<Method> METHOD = Option.of(Method.NMFD);
  public static final Option<Integer> ITERATIONS =
      Option.of("the iterations", Nmf.DEFAULT_ITERATIONS, 0, MOST_ITERATIONS);
  public static final Option<Long> SEED = Option.of(0L);
  public static final Option<Integer> STARTS = Option.of("the starts", 1, 1, 10_000);
  public static final Option<Start> START = Option.of(Start.NONE);
  public static final Option<BitSet> FIXED_TEMPLATES = Option.of(new BitSet());
  public static final Option<BitSet> FIXED_ACTIVATIONS = Option.of(new BitSet());

  public static final Option<Boolean> ACCELERATE =
      only(MULTIPLICATIVE, "accelerate", Option.of(false));
  public static final Option<Double> BETA =
      only(MULTIPLICATIVE, "beta", Option.of("beta", Nmf.DEFAULT_BETA, 0, 2));
  public static final Option<Double> TOLERANCE =
      only(MULTIPLICATIVE, "tolerance", Option.of("the tolerance", 0.0, 0, 1));
  public static final Option<Double> L1_TEMPLATES = penalty("l1-templates", "an L1 weight");
  public static final Option<Double> L2_TEMPLATES = penalty("l2-templates", "an L2 weight");
  public static final Option<Double> L1_ACTIVATIONS = penalty("l1-activations", "an L1 weight");
  public static final Option<Double> L2_ACTIVATIONS = penalty("l2-activations", "an L2 weight");

  public static final Option<Integer> STRATEGY =
      only(SIGMOID, "strategy", Option.of("the strategy", 2, 0, 3));
  public static final Option<Double> GAMMA =
      only(SIGMOID, "gamma", Option.of("gamma", 0.1, 0, 1e6));
  public static final Option<Double> FINAL_ALPHA =
      only(SIGMOID, "final-alpha", Option.of("the final alpha", 0.5, 0, 1));
  public static final Option<Boolean> WARM_UP = only(SIGMOID, "no-warm-up", Option.of(true));
  public static final Option<Boolean> CONSTANT_RATE =
      only(SIGMOID, "constant-rate", Option.of(false));
  public static final Option<Boolean> NORMALISED =
      only(SIGMOID, "no-normalisation", Option.of(true));

  public static final Option<Double> SPARSITY =
      only(Set.of(Method.SPARSE), "sparsity", Option.of("the sparsity", 0.1, 0, 1e6));
  public static final Option<Integer> SPARSE_WARM_UP =
      only(
          Set.of(Method.SPARSE), "sparse-warm-up", Option.of("the warm-up", 0, 0, MOST_ITERATIONS));
  public static final Option<Double> ONSET_FLOOR =
      only(Set.of(Method.SINGLE_HIT), "onset-floor", Option.of("the onset floor", 0.0, 0, 1));

  /** An option that only some methods use, and its name on the command line. */
  public record Special(Option<?> option, String flag, Set<Method> methods) {}

  private FitOptions() {}

  private static <T> Option<T> only(Set<Method> methods, String flag, Option<T> option) {
    SPECIAL.add(new Special(option, flag, methods));
    return option;
  }

  private static Option<Double> penalty(String flag, String name) {
    return only(MULTIPLICATIVE, flag, Option.of(name, 0.0, 0, LARGEST_PENALTY));
  }

  /** The options that were changed, and that the method passes over. */
  public static List<Special> unused(Options options) {
    List<Special> unused = new ArrayList<>();
    for (Special special : SPECIAL) {
      if (options.changes(special.option) && !special.methods.contains(options.get(METHOD))) {
        unused.add(special);
      }
    }
    return unused;
  }

  /** Whether the method is one of those that {@code NmfdSolver} runs. */
  public static boolean isMultiplicative(Options options) {
    return MULTIPLICATIVE.contains(options.get(METHOD));
  }

  /** Components as a set. Each must be under {@code end}. */
  public static BitSet components(int end, int... components) {
    BitSet set = new BitSet();
    for (int component : components) {
      set.set(Ranges.inRange("a fixed component", component, 0, end - 1));
    }
    return set;
  }

  /** Throws an IllegalArgumentException unless each fixed component is one of so many. */
  public static void requireFixedAmong(int components, Options options) {
    if (Math.max(options.get(FIXED_TEMPLATES).length(), options.get(FIXED_ACTIVATIONS).length())
        > components) {
      throw new IllegalArgumentException(
          "a fixed component is beyond the " + components + " that there are");
    }
  }
}
