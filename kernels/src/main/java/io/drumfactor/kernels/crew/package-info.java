/**
 * The threads behind Workers. Each call is a Round of tasks, and a task may begin rounds of its
 * own. The Crew sends idle threads to the outermost round that has tasks left.
 */
package io.drumfactor.kernels.crew;
