/**
 * Reads a matrix from the files that researchers have, and writes factors as CSV. TableFile tells
 * the Format from the content, and hands over to its reader. Delimited text is cut into Rows, whose
 * Numbers lie in an Outline of names and titles.
 */
package io.drumfactor.engine.io.table;
