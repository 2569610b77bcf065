/**
 * Where folders of recordings keep their known hits and true stems, the published sets among them.
 */
package io.drumfactor.cli.corpus;
