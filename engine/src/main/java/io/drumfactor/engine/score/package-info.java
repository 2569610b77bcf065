/**
 * Files of hits. ScoreReader tells the format from the content, and hands it to the reader of
 * tables, IDMT's XML or MIDI. OnsetList, HitsCsv, BeatList and MidiWriter write, the last with a
 * TempoMap of the grid.
 */
package io.drumfactor.engine.score;
