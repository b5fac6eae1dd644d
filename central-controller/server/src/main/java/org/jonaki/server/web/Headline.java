package org.jonaki.server.web;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jonaki.control.Status;
import org.jonaki.control.alarm.Alarms;
import org.jonaki.control.alarm.Cause;
import org.jonaki.control.operator.Action;
import org.jonaki.control.operator.Directives;
import org.jonaki.protocol.time.Moment;

/**
 * The one thing that an operator most needs to know.
 *
 * @param tone good, warning or bad
 */
public record Headline(String tone, String text) {

    private static final int MOST_TOLD = 3;

    static Headline of(Snapshot snapshot, Moment now) {
        Status status = snapshot.status();
        if (snapshot.isStale(now)) {
            return new Headline("bad", "The control loop has stalled. These figures are old. Restart the controller.");
        }
        return switch (status.stage()) {
            case NO_BROKER -> new Headline("bad", "The MQTT broker is out of reach. Each CPU is running on its own.");
            case LISTENING -> new Headline("warning", "Listening to the CPUs before taking over.");
            case STANDING_BY ->
                new Headline("bad", "Another controller commands this microgrid. This one does nothing: stop it.");
            case IN_COMMAND -> inCommand(status);
        };
    }

    private static Headline inCommand(Status status) {
        List<Alarms.Entry> alarms = status.alarms().stream()
                .filter(alarm -> alarm.active()
                        && !alarm.id().equals("shedding")
                        && !alarm.id().equals("blackout"))
                .toList();
        var troubles = new ArrayList<String>();
        if (status.balance().isBlackout()) {
            troubles.add("The village has no power.");
        }
        if (!status.shed().isEmpty() && !status.directives().isEmergency()) {
            troubles.add("Switched off to save power: " + Wording.list(status.shed())
                    + (status.decisions().shedding().isRotating()
                            ? "; " + status.shed().get(0) + " by turns."
                            : "."));
        }
        status.directives().all().stream()
                .map(Directives.Directive::request)
                .filter(request -> request.action() != Action.EMERGENCY_STOP)
                .limit(MOST_TOLD)
                .forEach(request -> troubles.add("By order of " + request.who() + ": " + request.describe() + "."));
        List<Alarms.Entry> told = alarms.stream()
                .filter(alarm -> !alarm.id().startsWith("cpu-offline."))
                .toList();
        told.stream().limit(MOST_TOLD).forEach(alarm -> troubles.add(alarm.text()));
        if (told.size() > MOST_TOLD) {
            troubles.add("More alarms: " + (told.size() - MOST_TOLD) + ".");
        }
        troubles.addAll(ofTheCpus(status));
        boolean grave = status.balance().isBlackout()
                || alarms.stream().anyMatch(alarm -> alarm.severity() == Cause.Severity.CRITICAL);
        return troubles.isEmpty()
                ? new Headline("good", "All is well. Every load is served.")
                : new Headline(grave ? "bad" : "warning", String.join(" ", troubles));
    }

    private static List<String> ofTheCpus(Status status) {
        return Stream.of(
                        count(status, cpu -> cpu.report().isEmpty(), "CPU is offline.", "CPUs are offline."),
                        count(
                                status,
                                cpu -> cpu.report()
                                        .filter(report -> report.local().isApart())
                                        .isPresent(),
                                "CPU is off the line.",
                                "CPUs are off the line."),
                        count(
                                status,
                                cpu -> cpu.report()
                                        .filter(report -> !report.local().held().isEmpty())
                                        .isPresent(),
                                "CPU holds loads off to protect them or the supply.",
                                "CPUs hold loads off to protect them or the supply."))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<String> count(Status status, Predicate<Status.CpuStatus> which, String one, String many) {
        long cpus = status.cpus().stream().filter(which).count();
        return cpus == 0 ? Optional.empty() : Optional.of(cpus + " " + (cpus == 1 ? one : many));
    }
}
