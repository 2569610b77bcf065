/**
 * From curves to named hits. KitTranscription reads the picker: StrokePicker finds the strokes,
 * Labeller names them, and Loudness gives them velocities. PfnmfTranscription reads the partially
 * fixed NMF, and BlindPicker unnamed components. A DrumSelection holds the drums that the user
 * allows.
 */
package io.drumfactor.engine.transcribe.hits;
