package org.jonaki.cli;

import ch.qos.logback.classic.Level;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;

@Command(
        name = "sim",
        description = "Test control logic against a simulated village.",
        subcommands = {SimRunCommand.class, SimCampaignCommand.class, SimServeCommand.class})
final class SimCommand {
    private SimCommand() {}

    /** A simulated run has its report, and the agents' warnings about injected faults would drown the result. */
    static void logErrorsOnly() {
        if (System.getenv("JONAKI_LOG") == null
                && LoggerFactory.getLogger("org.jonaki") instanceof ch.qos.logback.classic.Logger log) {
            log.setLevel(Level.ERROR);
        }
    }
}
