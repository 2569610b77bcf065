import org.jspecify.annotations.NullMarked;

/** Drum decomposition as a library. Start at {@link io.drumfactor.engine.Decomposer}. */
@NullMarked
@SuppressWarnings("requires-automatic") // Two of the optional libraries have no descriptor.
module io.drumfactor.engine {
  requires transitive io.drumfactor.kernels;
  requires java.xml;
  requires static io.jhdf;
  requires static org.bytedeco.ffmpeg;
  requires static org.bytedeco.javacpp;
  requires static org.jspecify;
  requires static us.hebi.matlab.mat.mfl.core;

  exports io.drumfactor.engine;
}
