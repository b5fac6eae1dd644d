package org.jonaki.server;

import java.util.List;
import java.util.stream.Collectors;
import org.jonaki.control.ControlStatus;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.control.switching.BreakerSequence;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;

/** The reasons that go into the log and the audit trail. */
public final class ControlReasons {

    private ControlReasons() {}

    public static String list(List<Id> ids) {
        return ids.stream().map(Id::text).collect(Collectors.joining(", "));
    }

    public static String whyShed(ControlStatus status) {
        return whyShed(status.snapshot());
    }

    /** Why loads are off, or have come back. */
    public static String whyShed(ControlSnapshot snapshot) {
        if (snapshot.shedding().categories().isEmpty()) {
            return "there is power for all";
        }
        if (snapshot.power().blackout() || snapshot.shedding().blackStarting()) {
            return "a blackout";
        }
        Site site = snapshot.site();
        if (snapshot.orders().isEmergencyStop()
                || snapshot.orders().allowedCategories(site) < site.categories().size()) {
            return "an operator's order";
        }
        return snapshot.shedding().rationed() ? snapshot.dispatch().reason() : "by what the sources can carry";
    }

    /** Why a breaker is in its phase. */
    static String why(BreakerSequence breaker, ControlStatus status) {
        Id id = breaker.line().id();
        if (status.directives().mustBeOpen(id)
                || status.directives().find(id, OperatorAction.OPEN).isPresent()) {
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
