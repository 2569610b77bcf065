/**
 * The contract of the one matrix Product, its Packed and Panel operands, and the Blocking table of
 * sizes.
 */
package io.drumfactor.kernels.product;
