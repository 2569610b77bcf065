/**
 * What is chosen by held-out cells. RankSearch chooses K, by the HeldOutSearch at one lag and by
 * the SequenceSearch at more. PenaltySearch chooses an L2 penalty where few cells are known.
 */
package io.drumfactor.nmf.rank;
