package io.drumfactor.engine.hits;

import io.drumfactor.engine.Recording;
import io.drumfactor.engine.kit.Templates;
import io.drumfactor.engine.run.Steps;
import io.drumfactor.kernels.Kernels;
import org.jspecify.annotations.Nullable;

/** Transcription by NMFD from a kit. */
public record KitTranscription(@Nullable Templates ownKit, double threshold, Kernels kernels) {
  public Detection run(Recording recording, Steps steps) {
    throw new UnsupportedOperationException();
  }
}
