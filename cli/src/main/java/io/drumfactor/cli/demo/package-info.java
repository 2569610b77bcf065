/** The demo command and its synthesised Loop. */
package io.drumfactor.cli.demo;
