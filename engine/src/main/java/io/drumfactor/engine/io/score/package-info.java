/**
 * Files of hits. ScoreReader tells the format from the content, and hands it to the reader of
 * tables, of IDMT's XML or of MIDI. OnsetList, HitsCsv and BeatList write.
 */
package io.drumfactor.engine.io.score;
