/**
 * The element-wise steps. Elements is what a backend supplies, ScalarElements is the reference in
 * plain loops, and ArraySteps runs either at any length.
 */
package io.drumfactor.kernels.elementwise;
