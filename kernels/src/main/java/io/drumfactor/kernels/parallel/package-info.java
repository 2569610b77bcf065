/**
 * The threads behind Workers. Each call is a TaskGroup, and a task may begin groups of its own. The
 * WorkerPool sends idle threads to the outermost group that has tasks left.
 */
package io.drumfactor.kernels.parallel;
