/**
 * The sounds of drums. DrumAverage learns one from the strokes that StrokeFinder finds, Templates
 * holds each View of them, and KitFile stores them. Label lists our labels, and Drum and DrumNames
 * say what others mean.
 */
package io.drumfactor.engine.kit;
