package org.jonaki.agent.control;

import java.time.Duration;
import org.jonaki.agent.config.ContactorConfig;
import org.jonaki.agent.config.PinSet;
import org.jonaki.protocol.time.NetworkTime;

/**
 * The state of a CPU's main contactor.
 *
 * @param strikes the faults of its own, since it last stayed connected
 * @param baffled whether it broke to make, and never saw its house dead
 */
record ContactorControl(
        ContactorPhase phase,
        NetworkTime since,
        int strikes,
        boolean baffled,
        OnDelayTimer lineGood,
        OnDelayTimer lineDead,
        ContactorSynchroniser synchroniser) {
    /** In waits between retries. */
    private static final int FORGIVEN_AFTER = 10;

    private static final Duration OPENS_WITHIN = Duration.ofSeconds(1);

    /** What the controller allows: to close onto a dead line, or not to be closed at all. */
    record Leave(boolean energise, boolean isolate) {}

    /** It takes the contactor as it finds it. A restart does not wipe its record. */
    static ContactorControl found(boolean closed, int strikes, ContactorConfig contactor, NetworkTime now) {
        ContactorPhase open =
                strikes > contactor.retries().maxAttempts() ? ContactorPhase.LOCKED_OUT : ContactorPhase.ISLANDED;
        return new ContactorControl(
                closed ? ContactorPhase.CONNECTED : open,
                now,
                strikes,
                false,
                OnDelayTimer.OFF,
                OnDelayTimer.OFF,
                ContactorSynchroniser.AT_REST);
    }

    ContactorControl after(ProcessImage image, ContactorConfig contactor, boolean tripped, Leave leave, boolean reset) {
        NetworkTime now = image.now();
        ContactorControl timed = new ContactorControl(
                phase,
                since,
                strikes,
                baffled,
                lineGood.update(image.line().isGood() && !leave.isolate(), now),
                lineDead.update(image.line().isProvenDead() && !image.isJoined() && !leave.isolate(), now),
                synchroniser);
        if (reset && (phase == ContactorPhase.LOCKED_OUT || phase == ContactorPhase.OWN_FAULT)) {
            return new ContactorControl(
                    ContactorPhase.ISLANDED, now, 0, false, timed.lineGood, timed.lineDead, synchroniser);
        }
        ContactorPhase next = new ContactorTransitions(timed, contactor, image, tripped, leave.energise()).next();
        return timed.entering(
                leave.isolate() && next.isClosedOrJoining() ? ContactorPhase.OPENED : next, image, contactor);
    }

    PinSet drive(PinSet pins, ProcessImage image, ContactorConfig contactor) {
        return synchroniser
                .drive(pins, contactor)
                .with(contactor.close().pin(), phase.drivesCoil())
                .with(contactor.energise(), phase == ContactorPhase.ENERGISING)
                .with(contactor.form(), mayForm(image));
    }

    /** A source that is only the house's backup never leads while the contactor is closed, even if it is welded. */
    boolean mayForm(ProcessImage image) {
        return image.isJoined()
                ? image.config().formsGrid() && (phase == ContactorPhase.CONNECTED || phase == ContactorPhase.PROVING)
                : phase.suppliesOwnHouse();
    }

    /** Whether it has stayed closed for longer than it takes to open. */
    boolean isStuck(ProcessImage image) {
        return image.isJoined()
                && !phase.drivesCoil()
                && (phase != ContactorPhase.OPENED || image.now().isAtLeastAfter(OPENS_WITHIN, since));
    }

    private ContactorControl entering(ContactorPhase next, ProcessImage image, ContactorConfig contactor) {
        NetworkTime now = image.now();
        ContactorSynchroniser trimming = synchroniser.after(next == ContactorPhase.SYNCHRONISING, image, contactor);
        if (next == phase) {
            boolean forgiven = phase == ContactorPhase.CONNECTED
                    && now.isAtLeastAfter(contactor.retries().delay().multipliedBy(FORGIVEN_AFTER), since);
            return new ContactorControl(phase, since, forgiven ? 0 : strikes, baffled, lineGood, lineDead, trimming);
        }
        if (next == ContactorPhase.OWN_FAULT) {
            return new ContactorControl(
                    afterStrike(strikes + 1, contactor), now, strikes + 1, false, lineGood, lineDead, trimming);
        }
        boolean gaveUp = phase == ContactorPhase.BREAKING
                && next == ContactorPhase.ISLANDED
                && image.line().isGood();
        // The line must prove itself again after any opening, and after an attempt that came to nothing.
        boolean afresh = gaveUp || phase == ContactorPhase.CONNECTED;
        return new ContactorControl(
                next,
                now,
                strikes,
                gaveUp || (baffled && !next.drivesCoil()),
                afresh ? OnDelayTimer.OFF : lineGood,
                lineDead,
                trimming);
    }

    private static ContactorPhase afterStrike(int strikes, ContactorConfig contactor) {
        return strikes > contactor.retries().maxAttempts() ? ContactorPhase.LOCKED_OUT : ContactorPhase.OWN_FAULT;
    }
}
