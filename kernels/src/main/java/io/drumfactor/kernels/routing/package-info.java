/** Leads from the public Kernels back to their routes, for the solvers and the networks. */
package io.drumfactor.kernels.routing;
