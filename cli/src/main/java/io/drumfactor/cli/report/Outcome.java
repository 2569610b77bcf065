package io.drumfactor.cli.report;

import io.drumfactor.engine.Decomposition;
import io.drumfactor.engine.Rhythm;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a finished job has to show.
 *
 * @param rhythm that of a job which writes hits.csv and a chart
 * @param summary lines for the user
 */
public record Outcome(
    Decomposition result, @Nullable Rhythm rhythm, Playback playback, List<String> summary) {}
