package org.jonaki.server;

import java.util.List;
import java.util.stream.Collectors;
import org.jonaki.control.Status;
import org.jonaki.control.network.BreakerSequence;
import org.jonaki.control.operator.Action;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;

/** The reasons that go into the log and the audit trail. */
public final class Wording {

    private Wording() {}

    public static String list(List<Id> ids) {
        return ids.stream().map(Id::text).collect(Collectors.joining(", "));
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
    static String why(BreakerSequence breaker, Status status) {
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
}
