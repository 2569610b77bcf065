/**
 * The runtime of all three networks, on the kernels' product. Layers holds a network's file as
 * packed Layer objects, and runs them from Channels into a Trunk.
 */
package io.drumfactor.engine.neural;
