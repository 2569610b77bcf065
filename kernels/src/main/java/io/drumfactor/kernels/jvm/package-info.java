/** What the virtual machine can do: its vector compiler, and the layout of its arrays. */
package io.drumfactor.kernels.jvm;
