package io.drumfactor.cli.command;

import io.drumfactor.engine.Encoding;
import io.drumfactor.engine.StemFiles;
import java.io.IOException;

/** How stems and samples are written. */
record SoundFormat(Encoding encoding, boolean normalizesSamples) {
  void writeSample(StemFiles files, String label, float[][] samples) throws IOException {
    if (normalizesSamples) {
      files.normalizedSample(label, samples);
    } else {
      files.sample(label, samples);
    }
  }
}
