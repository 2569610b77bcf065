/**
 * The Java side of the picker's training: one command starts the trainer, and another serves it the
 * NMFD's evidence.
 */
package io.drumfactor.bench.picker;
