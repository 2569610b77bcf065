import org.jspecify.annotations.NullMarked;

/** Drum decomposition as a library. Start at {@link io.drumfactor.engine.Decomposer}. */
@NullMarked
module io.drumfactor.engine {
  requires transitive io.drumfactor.kernels;
  requires JTransforms;
  requires java.xml;
  requires static org.jspecify;

  exports io.drumfactor.engine;
  exports io.drumfactor.engine.audio to
      io.drumfactor.cli;
  exports io.drumfactor.engine.factor to
      io.drumfactor.cli;
  exports io.drumfactor.engine.hits to
      io.drumfactor.cli;
  exports io.drumfactor.engine.kit to
      io.drumfactor.cli;
  exports io.drumfactor.engine.metrics to
      io.drumfactor.cli;
  exports io.drumfactor.engine.run to
      io.drumfactor.cli;
  exports io.drumfactor.engine.score to
      io.drumfactor.cli;
  exports io.drumfactor.engine.npy to
      io.drumfactor.cli;
}
