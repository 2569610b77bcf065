package io.drumfactor.cli.evaluate;

import picocli.CommandLine.Command;

/** {@code evaluate}, which only groups the measures. */
@Command(
    name = "evaluate",
    description = "Scores results against known answers.",
    synopsisSubcommandLabel = "MEASURE",
    subcommands = {HitsCommand.class, StemsCommand.class, BlindCommand.class})
public final class EvaluateCommand {}
