/**
 * Tells drums from all else by the mixture alone, so its opinion owes nothing to the hits. The
 * Sieve is a network that sees a SievePicture, and answers for each frame of the SieveBands.
 */
@NullMarked
package io.drumfactor.engine.separate.sieve;

import org.jspecify.annotations.NullMarked;
