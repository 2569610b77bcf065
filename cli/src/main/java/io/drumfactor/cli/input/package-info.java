/**
 * Finds and names the inputs: files, the Audio in Folders, standard input, and several Microphones.
 */
package io.drumfactor.cli.input;
