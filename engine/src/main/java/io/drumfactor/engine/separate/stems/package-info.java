/**
 * From hits to stems. StemMaker reads a Mixture for each Segment. The CandidateFits fit a
 * ScoredModel to it, and have the masks' network correct how that shares out the Sources. The
 * Segment applies the Masks, gives each drum the waveform that Repeats in its strokes, and restores
 * the Transients. Each Part of the Instrumentation joins one drum's segments, and keeps its best
 * OneShot.
 */
package io.drumfactor.engine.separate.stems;
