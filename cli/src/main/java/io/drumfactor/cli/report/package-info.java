/**
 * report.html. Report fills the page with ReportData, whose Pictures are pooled to a small size,
 * with the Notation of the hits, and with the Playback of the audio. Its scripts are resources.
 */
package io.drumfactor.cli.report;
