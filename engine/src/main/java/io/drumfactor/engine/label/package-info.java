/**
 * The kinds of Drum, the Labels that hits get, and the DrumNames that people and programs use for
 * them.
 */
package io.drumfactor.engine.label;
