package org.jonaki.agent.control;

import java.time.Duration;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.ContactorConfig;
import org.jonaki.protocol.Lease;

/**
 * One handler for each phase of the main contactor.
 * @param lineGood times how long the line has been fit to join
 * @param lineDead times how long it has been proven dead
 */
record ContactorTransitions(
        AgentConfig config,
        ContactorConfig contactor,
        ContactorStatus status,
        OnDelayTimer lineGood,
        OnDelayTimer lineDead,
        ProcessImage image) {
    /** For the contacts to move, and for both meters to show what came of it. */
    private static final Duration SETTLE = Duration.ofSeconds(2);

    private static final Duration BREAK_TIMEOUT = Duration.ofSeconds(20);

    ContactorPhase next(boolean tripped) {
        return switch (status.phase()) {
            case CONNECTED -> connected(tripped);
            case PROVING -> proving();
            case OPENED -> hasLasted(SETTLE) ? ContactorPhase.ISLANDED : ContactorPhase.OPENED;
            case TRIPPED_EXTERNALLY -> trippedExternally();
            case OWN_FAULT -> ownFault();
            case LOCKED_OUT -> ContactorPhase.LOCKED_OUT;
            case ISLANDED -> islanded();
            case AWAITING_PERMIT -> awaitingPermit();
            case ENERGISING -> energising();
            case SYNCHRONISING -> synchronising();
            case BREAKING -> breaking();
            case CLOSING -> closing();
        };
    }

    private ContactorPhase connected(boolean tripped) {
        if (!image.contactorClosed) {
            return ContactorPhase.TRIPPED_EXTERNALLY;
        }
        return tripped || image.supply.isLost() ? ContactorPhase.OPENED : ContactorPhase.CONNECTED;
    }

    private ContactorPhase proving() {
        if (!image.contactorClosed || image.supply.isLost()) {
            return ContactorPhase.OWN_FAULT;
        }
        return hasLasted(SETTLE) ? ContactorPhase.CONNECTED : ContactorPhase.PROVING;
    }

    /** If the line stays live without this CPU, the fault was in the house. */
    private ContactorPhase trippedExternally() {
        if (!hasLasted(SETTLE)) {
            return ContactorPhase.TRIPPED_EXTERNALLY;
        }
        return image.line.isLost() ? ContactorPhase.ISLANDED : ContactorPhase.OWN_FAULT;
    }

    private ContactorPhase ownFault() {
        Duration wait = contactor.retries().delay();
        if (!hasLasted(wait.plus(stagger(wait)))) {
            return ContactorPhase.OWN_FAULT;
        }
        // With no line to try, it tries its own sources. The line may be waiting for this very CPU.
        if (lineDead.hasLasted(SETTLE, image.now)) {
            return ContactorPhase.ISLANDED;
        }
        return isLineFit() ? ContactorPhase.BREAKING : ContactorPhase.OWN_FAULT;
    }

    private ContactorPhase islanded() {
        if (isLineFit()) {
            if (image.contactorClosed) {
                return ContactorPhase.CONNECTED;
            }
            return contactor.syncPermit().isPresent() && image.house.isLive()
                    ? ContactorPhase.SYNCHRONISING
                    : ContactorPhase.BREAKING;
        }
        return canEnergise() ? ContactorPhase.AWAITING_PERMIT : ContactorPhase.ISLANDED;
    }

    private ContactorPhase awaitingPermit() {
        if (!canEnergise()) {
            return ContactorPhase.ISLANDED;
        }
        return hasPermit() ? ContactorPhase.ENERGISING : ContactorPhase.AWAITING_PERMIT;
    }

    private ContactorPhase energising() {
        if (image.contactorClosed) {
            return ContactorPhase.CONNECTED;
        }
        return hasPermit() && canEnergise() && !hasLasted(SETTLE) ? ContactorPhase.ENERGISING : ContactorPhase.ISLANDED;
    }

    private ContactorPhase synchronising() {
        if (image.contactorClosed) {
            return ContactorPhase.CONNECTED;
        }
        if (!image.line.isGood() || !image.house.isLive()) {
            return ContactorPhase.ISLANDED;
        }
        return hasLasted(contactor.retries().syncTimeout()) ? ContactorPhase.BREAKING : ContactorPhase.SYNCHRONISING;
    }

    private ContactorPhase breaking() {
        if (!image.line.isGood() || hasLasted(BREAK_TIMEOUT)) {
            return ContactorPhase.ISLANDED;
        }
        boolean dead =
                contactor.form().isPresent() ? image.house.isProvenDead() && hasLasted(SETTLE) : !image.house.isLive();
        return dead ? ContactorPhase.CLOSING : ContactorPhase.BREAKING;
    }

    private ContactorPhase closing() {
        if (image.contactorClosed) {
            return ContactorPhase.PROVING;
        }
        return hasLasted(SETTLE) ? ContactorPhase.OWN_FAULT : ContactorPhase.CLOSING;
    }

    private boolean isLineFit() {
        Duration delay = config.protection().window().delay();
        return lineGood.isOn() && lineGood.hasLasted(delay.plus(stagger(delay)), image.now);
    }

    /** Whether the controller lets it close onto a dead line. */
    private boolean hasPermit() {
        return image.leaseIsFresh && image.stance() == Lease.Stance.ENERGISE;
    }

    private boolean canEnergise() {
        return config.formsGrid()
                && !image.contactorClosed
                && image.house.isGood()
                && lineDead.hasLasted(SETTLE, image.now);
    }

    /** CPUs close one by one, so that each can tell whether a fault is its own. */
    private Duration stagger(Duration whole) {
        return CpuStagger.part(whole, CpuStagger.percent(config.cpu(), status.faults()));
    }

    private boolean hasLasted(Duration time) {
        return image.now.isAtLeastAfter(time, status.since());
    }
}
