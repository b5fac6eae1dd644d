package org.jonaki.agent.control;

import java.time.Duration;
import org.jonaki.agent.config.Contactor;
import org.jonaki.agent.config.PinSet;
import org.jonaki.protocol.time.Moment;

/**
 * The state of a CPU's main contactor.
 *
 * @param strikes the faults of its own, since it last stayed connected
 * @param baffled whether it broke to make, and never saw its house dead
 */
record Connection(
        Phase phase,
        Moment since,
        int strikes,
        boolean baffled,
        Onset lineGood,
        Onset lineDead,
        Synchroniser synchroniser) {
    /** In waits between retries. */
    private static final int FORGIVEN_AFTER = 10;

    private static final Duration OPENS_WITHIN = Duration.ofSeconds(1);

    /** What the controller allows: to close onto a dead line, or not to be closed at all. */
    record Leave(boolean energise, boolean isolate) {}

    /** It takes the contactor as it finds it. A restart does not wipe its record. */
    static Connection found(boolean closed, int strikes, Contactor contactor, Moment now) {
        Phase open = strikes > contactor.retries().most() ? Phase.LOCKED_OUT : Phase.ISLANDED;
        return new Connection(
                closed ? Phase.CONNECTED : open, now, strikes, false, Onset.NOT, Onset.NOT, Synchroniser.AT_REST);
    }

    Connection after(Surroundings here, Contactor contactor, boolean tripped, Leave leave, boolean reset) {
        Moment now = here.now();
        Connection timed = new Connection(
                phase,
                since,
                strikes,
                baffled,
                lineGood.after(here.line().isGood() && !leave.isolate(), now),
                lineDead.after(here.line().isProvenDead() && !here.isJoined() && !leave.isolate(), now),
                synchroniser);
        if (reset && (phase == Phase.LOCKED_OUT || phase == Phase.OWN_FAULT)) {
            return new Connection(Phase.ISLANDED, now, 0, false, timed.lineGood, timed.lineDead, synchroniser);
        }
        Phase next = new Transitions(timed, contactor, here, tripped, leave.energise()).next();
        return timed.entering(leave.isolate() && next.leadsToTheLine() ? Phase.OPENED : next, here, contactor);
    }

    PinSet drive(PinSet pins, Surroundings here, Contactor contactor) {
        return synchroniser
                .drive(pins, contactor)
                .with(contactor.close().pin(), phase.drivesTheCoil())
                .with(contactor.energise(), phase == Phase.ENERGISING)
                .with(contactor.form(), mayForm(here));
    }

    /** A source that is only the house's backup never leads while the contactor is closed, even if it is welded. */
    boolean mayForm(Surroundings here) {
        return here.isJoined()
                ? here.config().formsGrid() && (phase == Phase.CONNECTED || phase == Phase.PROVING)
                : phase.servesItself();
    }

    /** Whether it has stayed closed for longer than it takes to open. */
    boolean isStuck(Surroundings here) {
        return here.isJoined()
                && !phase.drivesTheCoil()
                && (phase != Phase.OPENED || here.now().isAtLeast(OPENS_WITHIN, since));
    }

    private Connection entering(Phase next, Surroundings here, Contactor contactor) {
        Moment now = here.now();
        Synchroniser trimming = synchroniser.after(next == Phase.SYNCHRONISING, here, contactor);
        if (next == phase) {
            boolean forgiven = phase == Phase.CONNECTED
                    && now.isAtLeast(contactor.retries().after().multipliedBy(FORGIVEN_AFTER), since);
            return new Connection(phase, since, forgiven ? 0 : strikes, baffled, lineGood, lineDead, trimming);
        }
        if (next == Phase.OWN_FAULT) {
            return new Connection(
                    afterStrike(strikes + 1, contactor), now, strikes + 1, false, lineGood, lineDead, trimming);
        }
        boolean gaveUp =
                phase == Phase.BREAKING && next == Phase.ISLANDED && here.line().isGood();
        // The line must prove itself again after any opening, and after an attempt that came to nothing.
        boolean afresh = gaveUp || phase == Phase.CONNECTED;
        return new Connection(
                next,
                now,
                strikes,
                gaveUp || (baffled && !next.drivesTheCoil()),
                afresh ? Onset.NOT : lineGood,
                lineDead,
                trimming);
    }

    private static Phase afterStrike(int strikes, Contactor contactor) {
        return strikes > contactor.retries().most() ? Phase.LOCKED_OUT : Phase.OWN_FAULT;
    }
}
