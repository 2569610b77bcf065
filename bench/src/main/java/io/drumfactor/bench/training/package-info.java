/**
 * The Java side of training. For each network, one command starts its trainer, and another may
 * serve that trainer the NMFD's view of its examples.
 */
package io.drumfactor.bench.training;
