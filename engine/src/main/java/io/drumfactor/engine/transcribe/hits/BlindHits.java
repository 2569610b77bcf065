package io.drumfactor.engine.transcribe.hits;

import io.drumfactor.engine.Hit;
import io.drumfactor.engine.Recording;
import io.drumfactor.engine.spectrum.Spectrogram;
import io.drumfactor.kernels.Workers;
import io.drumfactor.kernels.array.Rows;
import io.drumfactor.nmf.model.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Turns the peaks that the {@link BlindPicker} finds into hits, in the recording's seconds. */
public record BlindHits(
    Model model, Spectrogram spectrogram, Recording recording, double threshold) {
  /** Only the spectrogram of digital silence stays below this. */
  private static final float AUDIBLE = 1e-6f;

  /** In time order, with a label for each component. */
  public List<Hit> pick(List<String> labels, Workers workers) {
    List<Hit> hits = new ArrayList<>();
    if (Rows.peak(spectrogram.values(), 0, spectrogram.values().length) < AUDIBLE) {
      return hits;
    }
    List<List<Hit>> rows = new ArrayList<>(Collections.nCopies(labels.size(), List.of()));
    workers.run(labels.size(), (k, worker) -> rows.set(k, pick(k, labels.get(k))));
    rows.forEach(hits::addAll);
    hits.sort(Hit.IN_ORDER);
    return hits;
  }

  private List<Hit> pick(int component, String label) {
    List<Hit> hits = new ArrayList<>();
    double start = recording.startSeconds();
    int lag = BlindPicker.onsetLag(model, component);
    for (BlindPicker.Peak peak : BlindPicker.peaks(model, component, threshold)) {
      double seconds = Math.max(start, spectrogram.seconds(peak.frame() + lag));
      if (seconds <= start + recording.seconds()) {
        hits.add(new Hit(seconds, label, Math.clamp(Math.round(127 * peak.height()), 1, 127)));
      }
    }
    return hits;
  }
}
