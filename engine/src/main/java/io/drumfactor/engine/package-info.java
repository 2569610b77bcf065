/**
 * Drum recordings as hits, sounds and stems. {@link io.drumfactor.engine.Decomposer}, {@link
 * io.drumfactor.engine.Transcriber} and {@link io.drumfactor.engine.Separator} each take options
 * and a {@link io.drumfactor.engine.Recording}, and return an immutable result. A transcription has
 * a Rhythm, which writes its MIDI and its chart. Scores, Matrix and AudioWriter read and write
 * files, and Evaluation scores results.
 */
package io.drumfactor.engine;
