/**
 * From spectra to the chance of a hit in each frame. A Reader cuts them into Passages. For each, an
 * AdaptingKit is fitted as DrumsAndBand and Evidence describes that fit, a Picture describes the
 * spectra, and the Network reads both. Its outputs, each Voice and its variants, make up the
 * Reading.
 */
package io.drumfactor.engine.transcribe.picker;
