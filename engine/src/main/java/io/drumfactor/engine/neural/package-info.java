/**
 * What the picker's network and the masks' network share: their weights' file, and layers that run
 * as products on the kernels.
 */
package io.drumfactor.engine.neural;
