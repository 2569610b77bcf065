package io.drumfactor.kernels.pass;

/**
 * All that one walk over the data reads and writes. A solver makes each once, so that its
 * iterations allocate nothing. An array that is not needed may be any array.
 *
 * @param measured whether the divergence is summed on the way
 * @param model for Y itself, which is the sum of the terms. All of it has the slack of index 0
 * @param terms one for each shape of the {@link Passes}. All or none have their gains wanted
 */
public record Pass(Data data, Weighting weighting, boolean measured, Target model, Term... terms) {
  public static Pass of(Data data, Weighting weighting, boolean measured, Term... terms) {
    return new Pass(data, weighting, measured, Target.NONE, terms);
  }

  public static Pass ofModel(
      float[] templates, float[] activations, float[] model, ErrorBound slack) {
    Term term = new Term(templates, activations, Target.NONE, Target.NONE);
    return new Pass(new Data(model, null), Weighting.RATIO, false, new Target(slack, model), term);
  }

  public boolean wantsGains() {
    return terms[0].gains().isWanted();
  }

  public boolean wantsGradient() {
    boolean wanted = false;
    for (Term term : terms) {
      wanted |= term.gradient().isWanted();
    }
    return wanted;
  }
}
