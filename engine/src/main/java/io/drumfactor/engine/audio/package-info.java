/**
 * Uncompressed audio, block by block. AudioFiles has a header parser find a PcmLayout, which
 * PcmRecording reads. WavWriter writes. Excerpt and Declicked are views of another recording.
 */
package io.drumfactor.engine.audio;
