package io.drumfactor.engine;

/**
 * One beat of the music.
 *
 * @param seconds its time, from the start of the input
 * @param bar the number of its bar in the chart, from 1
 * @param count which beat of that bar it is, from 1
 */
public record Beat(double seconds, int bar, int count) {}
