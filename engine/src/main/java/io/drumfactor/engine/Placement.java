package io.drumfactor.engine;

import java.util.OptionalLong;

/**
 * Where a DAW puts a recording: on which speakers, and at what time.
 *
 * @param speakers a WAV channel mask, which has a bit for each channel's speaker; 0 if unknown
 * @param timecode the Broadcast WAV time reference: the frames from midnight to the first frame
 */
public record Placement(int speakers, OptionalLong timecode) {
  /** That of a recording that says neither. */
  public static final Placement UNKNOWN = new Placement(0, OptionalLong.empty());
}
