package io.drumfactor.bench.sounds;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * A sampled drum.
 *
 * @param labels those that its name allows; with none it is left out
 * @param layers its samples, from soft to loud
 */
record Instrument(String name, Set<SoundClass> labels, List<Path> layers) {}
