/**
 * From hits on a grid to a drum chart. Quantiser gives each hit its written place, Form makes the
 * bars playable, with Limbs, Passages and Groove. Engraver turns a voice's places into notes and
 * rests, and MusicXmlWriter puts them on the staff.
 *
 * <p>Places are counted in steps, 24 to a quarter note, from the grid's pulse 0.
 */
package io.drumfactor.engine.rhythm.chart;
