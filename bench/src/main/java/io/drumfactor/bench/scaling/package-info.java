/**
 * How whole commands scale with cores. A Recorder runs a command's tasks one by one and keeps their
 * times as a Trace, which a Replay then plays on any number of cores.
 */
package io.drumfactor.bench.scaling;
