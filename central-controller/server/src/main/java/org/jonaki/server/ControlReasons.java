package org.jonaki.server;

import java.util.List;
import java.util.stream.Collectors;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.operator.StandingOrders;
import org.jonaki.control.snapshot.BreakerStatus;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.control.snapshot.GensetPhase;
import org.jonaki.control.snapshot.GensetStatus;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.text.CodedText;

/** Explains the state of a snapshot, for the log and the audit trail. */
public final class ControlReasons {
    private ControlReasons() {}

    public static String list(List<Id> ids) {
        return ids.stream().map(Id::text).collect(Collectors.joining(", "));
    }

    /** Why loads are off, or have come back. */
    public static CodedText whyShed(ControlSnapshot snapshot) {
        Site site = snapshot.site();
        if (snapshot.shedding().categories().isEmpty()) {
            return CodedText.of("reason.power-for-all");
        }
        if (snapshot.power().blackout() || snapshot.shedding().blackStarting()) {
            return CodedText.of("reason.blackout");
        }
        if (snapshot.orders().isEmergencyStop()
                || snapshot.orders().allowedCategories(site) < site.categories().size()) {
            return CodedText.of("reason.order");
        }
        return snapshot.shedding().rationed() ? snapshot.dispatch().reason() : CodedText.of("reason.source-limits");
    }

    static CodedText why(GensetStatus genset, ControlSnapshot snapshot) {
        boolean failed = genset.failures() > 0 && genset.phase() == GensetPhase.RESTING;
        return failed
                ? CodedText.of("reason.genset-failed")
                : snapshot.dispatch().reason();
    }

    static CodedText why(BreakerStatus breaker, StandingOrders orders) {
        if (orders.mustBeOpen(breaker.id()) || orders.has(breaker.id(), OperatorAction.OPEN)) {
            return CodedText.of("reason.order");
        }
        return switch (breaker.phase()) {
            case OPEN ->
                breaker.trips() > 0 ? CodedText.of("reason.trip", breaker.trips()) : CodedText.of("reason.not-wanted");
            case PARKED -> CodedText.of("reason.blackout");
            case ENERGISING, SYNCHRONISING -> CodedText.of("reason.its-turn");
            case GIVEN_UP -> CodedText.of("reason.too-many-trips");
            default -> CodedText.of("reason.reported");
        };
    }
}
