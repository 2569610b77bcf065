package io.drumfactor.engine.separate.stems;

import io.drumfactor.engine.transcribe.picker.Voice;
import org.jspecify.annotations.Nullable;

/**
 * A drum that sounds in a segment.
 *
 * @param part its place among the recording's drums
 * @param voice null for a label that names no kind of drum
 * @param onsets its hits in order, as samples of the mixture
 * @param spectrum what it is first taken to sound like, by group
 * @param guide only for a component of a blind decomposition
 */
record ActiveDrum(
    int part, @Nullable Voice voice, int[] onsets, float[] spectrum, @Nullable Guide guide) {
  boolean isMetal() {
    return voice != null && voice.nearest().isMetal();
  }
}
