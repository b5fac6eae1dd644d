package org.jonaki.agent.control;

import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.ContactorConfig;
import org.jonaki.protocol.Lease;

/** Runs the main contactor's sequence: it opens on a trip or an order, counts the house's faults, and rejoins the line. */
final class ContactorControl implements AgentStage {
    /** Its faults are forgotten once it has stayed connected for this many retry delays. */
    private static final int FAULTS_FORGOTTEN_AFTER = 10;

    private final AgentConfig config;
    private final ContactorConfig wiring;
    private final ContactorSynchroniser synchroniser;
    private final OnDelayTimer lineGood = new OnDelayTimer();
    private final OnDelayTimer lineDead = new OnDelayTimer();

    /** True at first, since a stuck button must not undo every lock-out. */
    private boolean buttonWasDown = true;

    /** A request to end a lock-out, kept until a cycle has dealt with it. */
    private boolean resetPending;

    ContactorControl(AgentConfig config, ContactorConfig wiring) {
        this.config = config;
        this.wiring = wiring;
        synchroniser = new ContactorSynchroniser(wiring, config.protection().nominalV());
    }

    @Override
    public void run(ProcessImage image, AgentDecisions decisions) {
        latchReset(image);
        boolean isolate = mustIsolate(image);
        lineGood.update(image.line.isGood() && !isolate, image.now);
        lineDead.update(image.line.isProvenDead() && !image.contactorClosed && !isolate, image.now);
        ContactorStatus status = decisions.contactor.orElseThrow();
        if (resetPending
                && (status.phase() == ContactorPhase.LOCKED_OUT || status.phase() == ContactorPhase.OWN_FAULT)) {
            status = new ContactorStatus(ContactorPhase.ISLANDED, image.now, 0, false);
        } else {
            ContactorPhase next = new ContactorTransitions(config, wiring, status, lineGood, lineDead, image)
                    .next(decisions.hasTripped());
            status = enter(isolate && next.isClosedOrJoining() ? ContactorPhase.OPENED : next, status, image);
            synchroniser.update(status.phase() == ContactorPhase.SYNCHRONISING, image);
        }
        decisions.pins = synchroniser.drive(decisions.pins);
        decisions.setContactor(status, wiring, image.contactorClosed);
        resetPending = false;
    }

    /** It stays closed only while nothing is wrong, and gives up any attempt to close. */
    @Override
    public void failSafe(ProcessImage image, AgentDecisions decisions) {
        latchReset(image);
        lineGood.reset();
        lineDead.reset();
        ContactorStatus status = decisions.contactor.orElseThrow();
        boolean mayStayClosed = status.phase().drivesCoil()
                && image.contactorClosed
                && !mustIsolate(image)
                && !decisions.hasTripped()
                && !image.supply.isLost();
        if (status.phase().isClosedOrJoining() && !mayStayClosed) {
            status = new ContactorStatus(ContactorPhase.OPENED, image.now, status.faults(), status.cannotRejoin());
        }
        synchroniser.stop(image.now);
        decisions.pins = synchroniser.drive(decisions.pins);
        decisions.setContactor(status, wiring, image.contactorClosed);
    }

    private void latchReset(ProcessImage image) {
        boolean buttonDown = image.pins.has(wiring.reset());
        resetPending |= image.resetRequested || (buttonDown && !buttonWasDown);
        buttonWasDown = buttonDown;
    }

    private static boolean mustIsolate(ProcessImage image) {
        return image.stance() == Lease.Stance.ISOLATE || image.stance() == Lease.Stance.HALT;
    }

    private ContactorStatus enter(ContactorPhase next, ContactorStatus status, ProcessImage image) {
        ContactorPhase phase = status.phase();
        if (next == phase) {
            boolean forget = phase == ContactorPhase.CONNECTED
                    && image.now.isAtLeastAfter(
                            wiring.retries().delay().multipliedBy(FAULTS_FORGOTTEN_AFTER), status.since());
            return forget ? new ContactorStatus(phase, status.since(), 0, status.cannotRejoin()) : status;
        }
        if (next == ContactorPhase.OWN_FAULT) {
            int faults = status.faults() + 1;
            boolean lockOut = wiring.retries().locksOutAfter(faults);
            return new ContactorStatus(lockOut ? ContactorPhase.LOCKED_OUT : next, image.now, faults, false);
        }
        boolean gaveUp = phase == ContactorPhase.BREAKING && next == ContactorPhase.ISLANDED && image.line.isGood();
        if (gaveUp || phase == ContactorPhase.CONNECTED) {
            // The line must prove itself again after any opening, and after an attempt that came to nothing.
            lineGood.reset();
        }
        return new ContactorStatus(
                next, image.now, status.faults(), gaveUp || (status.cannotRejoin() && !next.drivesCoil()));
    }
}
