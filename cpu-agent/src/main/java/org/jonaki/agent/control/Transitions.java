package org.jonaki.agent.control;

import java.time.Duration;
import org.jonaki.agent.config.Contactor;

/**
 * One handler for each phase of the main contactor.
 *
 * @param state with its timers already brought up to date
 * @param tripped whether the supply has been past a trip's threshold for its time
 * @param permit whether the controller lets it close onto a dead line
 */
record Transitions(Connection state, Contactor contactor, Surroundings here, boolean tripped, boolean permit) {
    /** For the contacts to move, and for both meters to show what came of it. */
    private static final Duration SETTLE = Duration.ofSeconds(2);

    private static final Duration LONGEST_BREAK = Duration.ofSeconds(20);

    Phase next() {
        return switch (state.phase()) {
            case CONNECTED -> connected();
            case PROVING -> proving();
            case OPENED -> hasLasted(SETTLE) ? Phase.ISLANDED : Phase.OPENED;
            case THROWN -> thrown();
            case OWN_FAULT -> ownFault();
            case LOCKED_OUT -> Phase.LOCKED_OUT;
            case ISLANDED -> islanded();
            case AWAITING_PERMIT -> awaitingPermit();
            case ENERGISING -> energising();
            case SYNCHRONISING -> synchronising();
            case BREAKING -> breaking();
            case CLOSING -> closing();
        };
    }

    private Phase connected() {
        if (!here.isJoined()) {
            return Phase.THROWN;
        }
        return tripped || here.supply().isGone() ? Phase.OPENED : Phase.CONNECTED;
    }

    private Phase proving() {
        if (!here.isJoined() || here.supply().isGone()) {
            return Phase.OWN_FAULT;
        }
        return hasLasted(SETTLE) ? Phase.CONNECTED : Phase.PROVING;
    }

    /** A line that is well without this CPU did not have the fault. */
    private Phase thrown() {
        if (!hasLasted(SETTLE)) {
            return Phase.THROWN;
        }
        return here.line().isGone() ? Phase.ISLANDED : Phase.OWN_FAULT;
    }

    private Phase ownFault() {
        Duration wait = contactor.retries().after();
        if (!hasLasted(wait.plus(stagger(wait)))) {
            return Phase.OWN_FAULT;
        }
        // With no line to try, it tries its own sources. The line may be waiting for this very CPU.
        if (state.lineDead().hasLasted(SETTLE, here.now())) {
            return Phase.ISLANDED;
        }
        return isLineFit() ? Phase.BREAKING : Phase.OWN_FAULT;
    }

    private Phase islanded() {
        if (isLineFit()) {
            if (here.isJoined()) {
                return Phase.CONNECTED;
            }
            return contactor.syncPermit().isPresent() && here.house().isLive() ? Phase.SYNCHRONISING : Phase.BREAKING;
        }
        return canEnergise() ? Phase.AWAITING_PERMIT : Phase.ISLANDED;
    }

    private Phase awaitingPermit() {
        if (!canEnergise()) {
            return Phase.ISLANDED;
        }
        return permit ? Phase.ENERGISING : Phase.AWAITING_PERMIT;
    }

    private Phase energising() {
        if (here.isJoined()) {
            return Phase.CONNECTED;
        }
        return permit && canEnergise() && !hasLasted(SETTLE) ? Phase.ENERGISING : Phase.ISLANDED;
    }

    private Phase synchronising() {
        if (here.isJoined()) {
            return Phase.CONNECTED;
        }
        if (!here.line().isGood() || !here.house().isLive()) {
            return Phase.ISLANDED;
        }
        return hasLasted(contactor.retries().syncWithin()) ? Phase.BREAKING : Phase.SYNCHRONISING;
    }

    private Phase breaking() {
        if (!here.line().isGood() || hasLasted(LONGEST_BREAK)) {
            return Phase.ISLANDED;
        }
        boolean dead = contactor.form().isPresent()
                ? here.house().isProvenDead() && hasLasted(SETTLE)
                : !here.house().isLive();
        return dead ? Phase.CLOSING : Phase.BREAKING;
    }

    private Phase closing() {
        if (here.isJoined()) {
            return Phase.PROVING;
        }
        return hasLasted(SETTLE) ? Phase.OWN_FAULT : Phase.CLOSING;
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
        return Stagger.part(whole, Stagger.percent(here.config().cpu(), state.strikes()));
    }

    private boolean hasLasted(Duration time) {
        return here.now().isAtLeast(time, state.since());
    }
}
