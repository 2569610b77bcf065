package io.drumfactor.nmf.method;

import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.nmf.model.Model;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How well other fits found each component of a model again. Two components are as alike as the
 * cosine of their templates times that of their activations. With one lag that is the cosine of
 * their parts of the model. Templates alone would not do: on a common baseline they all look alike.
 */
final class Stability {
  private Stability() {}

  /**
   * For each component, its mean likeness to its partner in the others. Empty if there are none.
   */
  static double[] of(Model model, List<Model> others, Workers workers) {
    int components = model.shape().components();
    double[] stability = new double[others.isEmpty() ? 0 : components];
    for (Model other : others) {
      double[] likeness = new double[components * components];
      workers.run(
          likeness.length,
          (pair, worker) ->
              likeness[pair] = likeness(model, pair / components, other, pair % components));
      // The likest pairs go first, and no component has two partners.
      BitSet paired = new BitSet(), taken = new BitSet();
      for (int pair :
          IntStream.range(0, likeness.length)
              .boxed()
              .sorted(Comparator.comparingDouble(i -> -likeness[i]))
              .toList()) {
        if (!paired.get(pair / components) && !taken.get(pair % components)) {
          paired.set(pair / components);
          taken.set(pair % components);
          stability[pair / components] += likeness[pair] / others.size();
        }
      }
    }
    return stability;
  }

  /** A pattern may lie later in one template, and then begins as much earlier. */
  private static double likeness(Model one, int k, Model other, int j) {
    int lags = one.shape().lags(), frames = one.shape().frames(), size = one.templateSize();
    double most = 0;
    for (int shift = 1 - lags; shift < lags; shift++) {
      int early = Math.max(0, -shift), late = Math.max(0, shift);
      double ofTemplates = 0;
      // With one lag a template is a single stretch.
      int stretch = lags == 1 ? size : lags;
      for (int at = 0; at < size; at += stretch) {
        ofTemplates +=
            Rows.dot(
                one.templates(),
                k * size + at + early,
                other.templates(),
                j * size + at + late,
                stretch - early - late);
      }
      double ofRows =
          Rows.dot(
              one.activations(),
              k * frames + late,
              other.activations(),
              j * frames + early,
              frames - early - late);
      most = Math.max(most, ofTemplates * ofRows);
    }
    double norms = norm(one, k) * norm(other, j);
    return norms > 0 ? Math.min(1, most / norms) : 0;
  }

  private static double norm(Model model, int k) {
    return Math.sqrt(model.squares(model.templates(), k) * model.squares(model.activations(), k));
  }
}
