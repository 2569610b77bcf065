/**
 * From named hits to a {@link io.drumfactor.engine.rhythm.beats.Grid} of beats and bars. GridFinder
 * leads: BeatNetwork says where beats are likely, PulseTracker draws an even pulse through them,
 * OneTempo looks for a click, Accompaniment carries the pulse where no drums play, and ClockFit
 * gives it as few tempos as will do. BarCounter counts it in bars, by the BarEvidence of the drums
 * and of the Harmony that BarNetwork hears.
 *
 * <p>A pulse is the note that is tracked. It is the beat, except in 2/2, which has two to a beat.
 */
package io.drumfactor.engine.rhythm.beats;
