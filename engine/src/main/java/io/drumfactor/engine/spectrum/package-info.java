/**
 * From samples to spectra. A FrontEnd turns a recording into a Spectrogram through BandPowers, and
 * FineBands adds what the picker needs, and Semitones what the bars need. Stft keeps the phase too,
 * and can go back. Both transform through Fourier.
 */
package io.drumfactor.engine.spectrum;
