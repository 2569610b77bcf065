/**
 * The sounds of drums. DrumAverage learns one from the strokes that StrokeFinder finds, Templates
 * holds each View of them, and KitFile stores them.
 */
package io.drumfactor.engine.kit;
