package org.jonaki.control;

import java.time.Instant;
import org.jonaki.control.balance.Balance;
import org.jonaki.control.balance.Credence;
import org.jonaki.control.fleet.Fleet;
import org.jonaki.control.operator.Directives;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.time.Moment;

/** All that is given at one step, before anything is decided. {@code time} is the wall clock's. */
record Givens(
        Charter charter,
        Fleet fleet,
        Balance balance,
        Credence credence,
        Directives directives,
        Instant time,
        Moment now) {
    static Givens of(Charter charter, Fleet fleet, Directives directives, Instant time, Moment now) {
        Balance balance = Balance.of(charter.site(), fleet, now);
        return new Givens(
                charter,
                fleet,
                balance,
                Credence.of(balance, fleet, now),
                directives.withoutExpired(charter.pace().plantTime(now)),
                time,
                now);
    }

    Moment plantNow() {
        return charter.pace().plantTime(now);
    }

    /** Whether a CPU's sources must be kept off the line: in an emergency, and on a branch that is open or locked out. */
    boolean isolates(Cpu cpu) {
        return cpu.formsGrid()
                && (directives.isEmergency()
                        || balance.site().pathTo(cpu.feeder()).stream()
                                .anyMatch(feeder -> directives.forbids(feeder)
                                        || balance.layout().cutOff().contains(feeder)));
    }
}
