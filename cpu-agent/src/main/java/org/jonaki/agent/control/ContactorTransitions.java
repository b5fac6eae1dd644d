package org.jonaki.agent.control;

import java.time.Duration;
import org.jonaki.agent.config.ContactorConfig;

/**
 * One handler for each phase of the main contactor.
 *
 * @param state with its timers already brought up to date
 * @param tripped whether the supply has been past a trip's threshold for its time
 * @param permit whether the controller lets it close onto a dead line
 */
record ContactorTransitions(
        ContactorControl state, ContactorConfig contactor, ProcessImage here, boolean tripped, boolean permit) {
    /** For the contacts to move, and for both meters to show what came of it. */
    private static final Duration SETTLE = Duration.ofSeconds(2);

    private static final Duration LONGEST_BREAK = Duration.ofSeconds(20);

    ContactorPhase next() {
        return switch (state.phase()) {
            case CONNECTED -> connected();
            case PROVING -> proving();
            case OPENED -> hasLasted(SETTLE) ? ContactorPhase.ISLANDED : ContactorPhase.OPENED;
            case TRIPPED_EXTERNALLY -> thrown();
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

    private ContactorPhase connected() {
        if (!here.isJoined()) {
            return ContactorPhase.TRIPPED_EXTERNALLY;
        }
        return tripped || here.supply().isLost() ? ContactorPhase.OPENED : ContactorPhase.CONNECTED;
    }

    private ContactorPhase proving() {
        if (!here.isJoined() || here.supply().isLost()) {
            return ContactorPhase.OWN_FAULT;
        }
        return hasLasted(SETTLE) ? ContactorPhase.CONNECTED : ContactorPhase.PROVING;
    }

    /** A line that is well without this CPU did not have the fault. */
    private ContactorPhase thrown() {
        if (!hasLasted(SETTLE)) {
            return ContactorPhase.TRIPPED_EXTERNALLY;
        }
        return here.line().isLost() ? ContactorPhase.ISLANDED : ContactorPhase.OWN_FAULT;
    }

    private ContactorPhase ownFault() {
        Duration wait = contactor.retries().delay();
        if (!hasLasted(wait.plus(stagger(wait)))) {
            return ContactorPhase.OWN_FAULT;
        }
        // With no line to try, it tries its own sources. The line may be waiting for this very CPU.
        if (state.lineDead().hasLasted(SETTLE, here.now())) {
            return ContactorPhase.ISLANDED;
        }
        return isLineFit() ? ContactorPhase.BREAKING : ContactorPhase.OWN_FAULT;
    }

    private ContactorPhase islanded() {
        if (isLineFit()) {
            if (here.isJoined()) {
                return ContactorPhase.CONNECTED;
            }
            return contactor.syncPermit().isPresent() && here.house().isLive()
                    ? ContactorPhase.SYNCHRONISING
                    : ContactorPhase.BREAKING;
        }
        return canEnergise() ? ContactorPhase.AWAITING_PERMIT : ContactorPhase.ISLANDED;
    }

    private ContactorPhase awaitingPermit() {
        if (!canEnergise()) {
            return ContactorPhase.ISLANDED;
        }
        return permit ? ContactorPhase.ENERGISING : ContactorPhase.AWAITING_PERMIT;
    }

    private ContactorPhase energising() {
        if (here.isJoined()) {
            return ContactorPhase.CONNECTED;
        }
        return permit && canEnergise() && !hasLasted(SETTLE) ? ContactorPhase.ENERGISING : ContactorPhase.ISLANDED;
    }

    private ContactorPhase synchronising() {
        if (here.isJoined()) {
            return ContactorPhase.CONNECTED;
        }
        if (!here.line().isGood() || !here.house().isLive()) {
            return ContactorPhase.ISLANDED;
        }
        return hasLasted(contactor.retries().syncTimeout()) ? ContactorPhase.BREAKING : ContactorPhase.SYNCHRONISING;
    }

    private ContactorPhase breaking() {
        if (!here.line().isGood() || hasLasted(LONGEST_BREAK)) {
            return ContactorPhase.ISLANDED;
        }
        boolean dead = contactor.form().isPresent()
                ? here.house().isProvenDead() && hasLasted(SETTLE)
                : !here.house().isLive();
        return dead ? ContactorPhase.CLOSING : ContactorPhase.BREAKING;
    }

    private ContactorPhase closing() {
        if (here.isJoined()) {
            return ContactorPhase.PROVING;
        }
        return hasLasted(SETTLE) ? ContactorPhase.OWN_FAULT : ContactorPhase.CLOSING;
    }

    private boolean isLineFit() {
        Duration delay = here.config().protection().window().delay();
        return state.lineGood().isOn() && state.lineGood().hasLasted(delay.plus(stagger(delay)), here.now());
    }

    private boolean canEnergise() {
        return here.config().formsGrid()
                && !here.isJoined()
                && here.house().isGood()
                && state.lineDead().hasLasted(SETTLE, here.now());
    }

    /** CPUs close one by one, so that a fault is laid at the right door. */
    private Duration stagger(Duration whole) {
        return CpuStagger.part(whole, CpuStagger.percent(here.config().cpu(), state.strikes()));
    }

    private boolean hasLasted(Duration time) {
        return here.now().isAtLeastAfter(time, state.since());
    }
}
