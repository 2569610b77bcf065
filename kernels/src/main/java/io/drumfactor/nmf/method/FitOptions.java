package io.drumfactor.nmf.method;

import io.drumfactor.kernels.array.Ranges;
import io.drumfactor.nmf.Nmf;
import io.drumfactor.nmf.Nmf.Method;
import io.drumfactor.nmf.model.Option;
import io.drumfactor.nmf.model.Options;
import io.drumfactor.nmf.model.Start;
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
  private static final Set<Method> ANY_LOSS =
      Set.of(Method.NMFD, Method.SPARSE, Method.SINGLE_HIT, Method.NMF);
  private static final Set<Method> SIGMOID = Set.of(Method.SIGMOID);

  /** The defaults of {@code NMF}, which stops by itself. */
  private static final int NMF_ITERATIONS = 1000;

  private static final double NMF_BETA = 2;
  private static final double NMF_TOLERANCE = 0.005;

  private static final List<Special> SPECIAL = new ArrayList<>();

  public static final Option<Method> METHOD = Option.of(Method.NMFD);
  public static final Option<Integer> ITERATIONS =
      Option.of("the iterations", Nmf.DEFAULT_ITERATIONS, 0, MOST_ITERATIONS);
  public static final Option<Long> SEED = Option.of(0L);
  public static final Option<Integer> STARTS = Option.of("the starts", 1, 1, 10_000);
  public static final Option<Start> START = Option.of(Start.NONE);
  public static final Option<BitSet> FIXED_TEMPLATES = Option.of(new BitSet());
  public static final Option<BitSet> FIXED_ACTIVATIONS = Option.of(new BitSet());

  /** See {@code Objective}. No user sets this. */
  public static final Option<Boolean> ROUGH = Option.of(false);

  public static final Option<Boolean> ACCELERATE =
      only(MULTIPLICATIVE, "accelerate", Option.of(false));
  public static final Option<Double> BETA =
      only(ANY_LOSS, "beta", Option.of("beta", Nmf.DEFAULT_BETA, 0, 2));
  public static final Option<Double> TOLERANCE =
      only(ANY_LOSS, "tolerance", Option.of("the tolerance", 0.0, 0, 1));
  public static final Option<Double> L1_TEMPLATES = penalty("l1-templates", "an L1 weight");
  public static final Option<Double> L2_TEMPLATES = penalty("l2-templates", "an L2 weight");
  public static final Option<Double> L1_ACTIVATIONS = penalty("l1-activations", "an L1 weight");
  public static final Option<Double> L2_ACTIVATIONS = penalty("l2-activations", "an L2 weight");

  public static final Option<Double> CROSS_ORTHOGONALITY =
      only(
          Set.of(Method.NMFD),
          "cross-orthogonality",
          Option.of("the cross-orthogonality", 0.0, 0, 1e6));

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
    return only(ANY_LOSS, flag, Option.of(name, 0.0, 0, LARGEST_PENALTY));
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

  /** The flags of the penalties that act. */
  public static List<String> penalties(Options options) {
    List<Option<Double>> weights =
        List.of(
            L1_TEMPLATES,
            L2_TEMPLATES,
            L1_ACTIVATIONS,
            L2_ACTIVATIONS,
            CROSS_ORTHOGONALITY,
            SPARSITY);
    List<String> flags = new ArrayList<>();
    for (Special special : SPECIAL) {
      int index = weights.indexOf(special.option);
      if (index >= 0
          && options.get(weights.get(index)) > 0
          && special.methods.contains(options.get(METHOD))) {
        flags.add("--" + special.flag);
      }
    }
    return flags;
  }

  /** Whether the method takes any β, missing cells and weights. The others know only plain KL. */
  public static boolean takesAnyLoss(Options options) {
    return ANY_LOSS.contains(options.get(METHOD));
  }

  public static double beta(Options options) {
    return takesAnyLoss(options) ? get(options, BETA, NMF_BETA) : 1;
  }

  public static double tolerance(Options options) {
    return takesAnyLoss(options) ? get(options, TOLERANCE, NMF_TOLERANCE) : 0;
  }

  public static int iterations(Options options) {
    return get(options, ITERATIONS, NMF_ITERATIONS);
  }

  private static <T> T get(Options options, Option<T> option, T ofNmf) {
    boolean usual = options.given(option) == null && options.get(METHOD) == Method.NMF;
    return usual ? ofNmf : options.get(option);
  }

  /** Throws an IllegalArgumentException unless the method takes templates of this length. */
  public static void requireLags(int lags, Options options) {
    if (lags > 1 && options.get(METHOD) == Method.NMF) {
      throw new IllegalArgumentException(
          "nmf has templates of one frame, not " + lags + "; use nmfd");
    }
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
