package org.jonaki.server.web;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.control.Status;
import org.jonaki.control.genset.GensetSequence;
import org.jonaki.control.network.BreakerSequence;
import org.jonaki.control.operator.Action;
import org.jonaki.input.Spelling;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.ConnectionState;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Report;

/** The words for states and figures, the same on the page and in the log. */
public final class Wording {
    private static final String NO_VALUE = "–";

    private Wording() {}

    public static String list(List<Id> ids) {
        return ids.stream().map(Id::text).collect(Collectors.joining(", "));
    }

    public static String state(GensetSequence genset) {
        if (genset.isLockedOut()) {
            return "locked out";
        }
        return switch (genset.seen()) {
            case STOPPED -> "stopped";
            case STARTING -> "starting";
            case RUNNING -> "running";
            case STOPPING -> "cooling down";
            case FAULT -> "tripped";
            case MANUAL -> "not in auto";
            case UNKNOWN -> "not answering";
        };
    }

    /** Why loads are off, or have come back. */
    public static String whyShed(Status status) {
        if (status.shed().isEmpty()) {
            return "there is power for all";
        }
        if (status.balance().isBlackout()
                || status.network()
                        .switchboard()
                        .isBlackStarting(status.balance().layout())) {
            return "a blackout";
        }
        Site site = status.balance().site();
        if (status.directives().isEmergency()
                || status.directives().allowed(site) < site.categories().size()) {
            return "an operator's order";
        }
        return status.decisions().dispatching().advice().ration().whole()
                        < site.categories().size()
                ? status.reason()
                : "by what the sources can carry";
    }

    /** Why a breaker is in its phase. */
    public static String why(BreakerSequence breaker, Status status) {
        Id id = breaker.line().id();
        if (status.directives().forbids(id)
                || status.directives().on(id, Action.OPEN).isPresent()) {
            return "an operator's order";
        }
        return switch (breaker.phase()) {
            case OPEN -> breaker.trips() > 0 ? "trip " + breaker.trips() : "it is not wanted, or its far side is down";
            case PARKED -> "a blackout";
            case ENERGISING, SYNCHRONISING -> "its turn has come";
            case GIVEN_UP -> "it has tripped too often";
            default -> "as its CPU tells";
        };
    }

    /** A figure with this many decimals, or a dash: never a made-up zero. */
    static String figure(OptionalDouble value, int decimals) {
        return value.isEmpty() ? NO_VALUE : String.format(Locale.ROOT, "%." + decimals + "f", value.getAsDouble());
    }

    static String percent(double share) {
        return Math.round(share * 100) + " %";
    }

    /** An open contactor, and the alarms that stand. */
    static List<String> troubles(Report report) {
        Report.Local local = report.local();
        if (!local.isApart() && local.alarms().isEmpty()) {
            return List.of();
        }
        Stream<String> contactor = local
                .connection()
                .filter(state -> local.isApart() && state != ConnectionState.LOCKED_OUT)
                .map(Spelling::word)
                .stream();
        Stream<String> alarms = local.alarms().stream()
                .sorted()
                .map(alarm -> alarm.subject() + ": " + alarm.code().text().replace('-', ' '));
        return Stream.concat(contactor.map(word -> word.replace('-', ' ')), alarms)
                .toList();
    }
}
