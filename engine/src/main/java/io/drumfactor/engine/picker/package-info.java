/**
 * From spectra to the chance of a hit in each frame. A Reader cuts them into Segments. For each,
 * DrumsAndBand fits a kit and Evidence describes that fit, a Picture describes the spectra, and the
 * Network reads both. Its outputs, each Voice and Variant, make up the Reading.
 */
package io.drumfactor.engine.picker;
