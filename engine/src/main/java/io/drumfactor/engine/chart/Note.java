package io.drumfactor.engine.chart;

import io.drumfactor.engine.Hit;
import org.jspecify.annotations.Nullable;

/**
 * A hit as it is written.
 *
 * @param grace the first stroke of a flam
 */
public record Note(int step, Hit hit, @Nullable Hit grace, boolean ghost) {}
