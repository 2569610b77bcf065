/**
 * How many patterns a matrix holds. With one lag, HeldOutSearch asks which K best predicts cells
 * that the fit did not see. With more lags, SequenceSearch asks the same, a component at a time.
 */
package io.drumfactor.engine.rank;
