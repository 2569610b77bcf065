/** Sliding windows over one curve in time, for all that picks peaks or keeps what is held. */
package io.drumfactor.engine.curve;
