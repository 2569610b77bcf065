/**
 * Compressed audio and video, by FFmpeg, which an embedder may leave out. Decoding passes WAV and
 * AIFF on to the audio package, and has FfmpegDecoder turn the rest into a temporary WAV.
 */
package io.drumfactor.engine.io.codec;
