/** Writes hits as a MIDI file, on the TempoMap of their grid. */
package io.drumfactor.engine.rhythm.midi;
