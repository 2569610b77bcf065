/**
 * What all text files share: Text decodes and quotes it, a Splitter cuts its lines into cells,
 * CsvCells guards them, and Decimals writes numbers.
 */
package io.drumfactor.engine.io.text;
