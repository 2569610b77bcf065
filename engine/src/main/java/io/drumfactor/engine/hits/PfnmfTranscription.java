package io.drumfactor.engine.hits;

import io.drumfactor.engine.Recording;
import io.drumfactor.engine.kit.Templates;
import io.drumfactor.engine.run.Steps;
import io.drumfactor.kernels.Kernels;
import org.jspecify.annotations.Nullable;

/** Transcription by partially fixed NMF. */
public record PfnmfTranscription(@Nullable Templates ownKit, Settings settings, Kernels kernels) {
  public record Settings(
      int harmonicRank, double threshold, double windowSeconds, boolean picksRise, long seed) {}

  public Detection run(Recording recording, Steps steps) {
    throw new UnsupportedOperationException();
  }
}
