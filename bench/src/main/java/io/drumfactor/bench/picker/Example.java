package io.drumfactor.bench.picker;

import io.drumfactor.bench.sounds.Label;
import io.drumfactor.engine.kit.Drum;
import io.drumfactor.engine.picker.Evidence;
import io.drumfactor.engine.picker.Network;
import io.drumfactor.engine.spectrum.Framing;
import java.util.Arrays;
import java.util.List;

/**
 * One clip, ready to learn from.
 *
 * @param features [FEATURES, frames] as float16, since thousands of clips stay in memory
 * @param targets [OUTPUTS, frames]: the right probability, or -1 where there is none
 */
record Example(short[] features, float[] targets, int frames) {
  static Example of(float[] features, List<Performance.Note> notes, Framing framing) {
    int frames = features.length / Evidence.FEATURES;
    short[] packed = new short[features.length];
    for (int i = 0; i < packed.length; i++) {
      packed[i] = Float.floatToFloat16(features[i]);
    }
    float[] targets = new float[Network.OUTPUTS * frames];
    Arrays.fill(targets, Network.OPEN * frames, targets.length, -1);
    for (Performance.Note note : notes) {
      Drum drum = note.drum();
      if (drum != null && note.seconds() > -0.005) {
        mark(note, drum, framing.frameAt(note.seconds()), targets, frames);
      }
    }
    return new Example(packed, targets, frames);
  }

  private static void mark(Performance.Note note, Drum drum, double centre, float[] targets, int frames) {
    for (int frame = (int) centre - Network.HIT_REACH + 1; frame <= Math.min(frames - 1, centre + Network.HIT_REACH); frame++) {
      int at = drum.index() * frames + frame;
      targets[at] = (float) Math.max(targets[at], 1 - Math.abs(frame - centre) / Network.HIT_REACH);
      if (Math.abs(frame - centre) < 1 && drum == Drum.HIHAT) {
        targets[Network.OPEN * frames + frame] = note.label() == Label.HIHAT_OPEN ? 1 : 0;
      } else if (Math.abs(frame - centre) < 1 && drum == Drum.CYMBAL) {
        targets[Network.CRASH * frames + frame] = note.label() == Label.CYMBAL_CRASH ? 1 : 0;
      }
    }
  }
}
