/**
 * Uncompressed audio, block by block. AudioFiles has a header parser find a PcmLayout, which
 * PcmRecording reads. WavWriter writes. Excerpt, Declicked and Sum are views of other recordings.
 */
package io.drumfactor.engine.io.audio;
