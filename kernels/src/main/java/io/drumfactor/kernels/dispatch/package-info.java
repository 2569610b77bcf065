/** A Route is the backend and the way of summing that suit a shape. It makes the passes. */
package io.drumfactor.kernels.dispatch;
