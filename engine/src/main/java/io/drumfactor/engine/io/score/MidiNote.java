package io.drumfactor.engine.io.score;

/** A note-on. {@code channel} counts from 0, so General MIDI's drums are on 9. */
public record MidiNote(double seconds, int number, int velocity, int channel) {}
