package org.jonaki.server.web;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jonaki.control.Status;
import org.jonaki.control.genset.GensetSequence;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.Moment;

/**
 * The one thing that an operator most needs to know.
 *
 * @param tone good, warning or bad
 */
public record Headline(String tone, String text) {

    static Headline of(Snapshot snapshot, Moment now) {
        Status status = snapshot.status();
        if (snapshot.isStale(now)) {
            return new Headline("bad", "The control loop has stalled. These figures are old. Restart the controller.");
        }
        return switch (status.stage()) {
            case NO_BROKER -> new Headline("bad", "The MQTT broker is out of reach. Each CPU is running on its own.");
            case LISTENING -> new Headline("warning", "Listening to the CPUs before taking over.");
            case IN_COMMAND -> inCommand(status);
        };
    }

    private static Headline inCommand(Status status) {
        List<String> troubles = troubles(status);
        if (status.balance().isBlackout()) {
            return new Headline("bad", "The village has no power. " + String.join(" ", troubles));
        }
        return troubles.isEmpty()
                ? new Headline("good", "All is well. Every load is served.")
                : new Headline("warning", String.join(" ", troubles));
    }

    private static List<String> troubles(Status status) {
        var troubles = new ArrayList<String>();
        if (!status.shed().isEmpty()) {
            troubles.add("Switched off to save power: " + Wording.list(status.shed()) + ".");
        }
        for (GensetSequence genset : status.gensets()) {
            advice(genset)
                    .ifPresent(advice -> troubles.add(genset.genset().id() + " is " + Wording.state(genset) + advice));
        }
        if (status.balance().storage().batteries().size()
                < status.balance().batteries().size()) {
            troubles.add("A battery is off, faulty or not answering.");
        }
        status.planTrouble()
                .ifPresent(trouble -> troubles.add("Following simple rules, which cost more fuel: " + trouble + "."));
        int offline = status.cpus().size() - status.cpusOnline();
        if (offline > 0) {
            troubles.add(offline + (offline == 1 ? " CPU is offline." : " CPUs are offline."));
        }
        count(
                        status,
                        local -> local.isApart() || !local.alarms().isEmpty(),
                        "CPU has an alarm, or is off the line.",
                        "CPUs have alarms, or are off the line.")
                .ifPresent(troubles::add);
        count(
                        status,
                        local -> !local.held().isEmpty(),
                        "CPU holds loads off to protect them or the supply.",
                        "CPUs hold loads off to protect them or the supply.")
                .ifPresent(troubles::add);
        if (!status.strangers().isEmpty()) {
            troubles.add("Reporting, but not in the site file: " + Wording.list(status.strangers()) + ".");
        }
        return troubles;
    }

    private static Optional<String> count(Status status, Predicate<Report.Local> which, String one, String many) {
        long cpus = status.cpus().stream()
                .flatMap(cpu -> cpu.report().stream())
                .map(Report::local)
                .filter(which)
                .count();
        return cpus == 0 ? Optional.empty() : Optional.of(cpus + " " + (cpus == 1 ? one : many));
    }

    private static Optional<String> advice(GensetSequence genset) {
        if (genset.isLockedOut()) {
            return Optional.of(" after three failures: mend it, then switch it out of auto and back.");
        }
        return switch (genset.seen()) {
            case FAULT -> Optional.of(": find the cause, then reset it at its panel.");
            case MANUAL, UNKNOWN -> Optional.of(".");
            default -> Optional.empty();
        };
    }
}
