/**
 * From named hits to a {@link io.drumfactor.engine.beats.Grid} of beats and bars. GridFinder leads:
 * BeatNetwork says where beats are likely, PulseTracker draws an even pulse through them, ClockFit
 * gives that pulse as few tempos as will do, and BarCounter counts it in bars.
 *
 * <p>A pulse is the note that is tracked. It is the beat, except in 2/2, which has two to a beat.
 */
package io.drumfactor.engine.beats;
