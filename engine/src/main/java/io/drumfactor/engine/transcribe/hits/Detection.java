package io.drumfactor.engine.transcribe.hits;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.spectrum.Spectrogram;
import io.drumfactor.nmf.model.Fit;
import java.util.List;

/**
 * What a method of transcription found.
 *
 * @param hits in time order, and in the input's seconds
 * @param labels the name of each of the fit's components
 */
public record Detection(List<Hit> hits, Fit fit, Spectrogram spectrogram, List<String> labels) {
  public Detection with(List<Hit> otherHits) {
    return new Detection(otherHits, fit, spectrogram, labels);
  }
}
