package org.jonaki.control.genset;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jonaki.control.snapshot.GensetPhase;
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.control.time.TimeScale;
import org.jonaki.model.site.Genset;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Takes one genset through start, run and rest, in plant time. Warm-up and cool-down are its own controller's.
 *
 * @param since when the phase began; a rest begins only once the engine stands still
 * @param failures failed starts and trips since it last ran well
 * @param reportedState its state at the last step
 * @param lastWanted when it last was
 */
public record GensetSequence(
        Genset genset,
        GensetPhase phase,
        NetworkTime since,
        int failures,
        SourceState reportedState,
        Inhibit inhibit,
        NetworkTime lastWanted) {
    /** Its load rises over this time, and is taken off it for this long before it stops. */
    private static final Duration RAMP = Duration.ofSeconds(20);

    private static final Duration UNLOAD = Duration.ofSeconds(10);

    /** Leaves it room to govern, and to take a load step before the next order arrives. */
    private static final double MAX_LOADING = 0.95;

    private static final int MAX_FAILURES = 3;
    private static final Duration START_TIME = Duration.ofMinutes(2);
    private static final Duration REST_AFTER_FAILURE = Duration.ofMinutes(1);
    private static final Duration GOOD_RUN = Duration.ofMinutes(10);
    private static final Duration MAX_PHASE_TIME = Duration.ofDays(365);

    /** Under this share of its rating, a reading may be only the meter's offset. */
    private static final double MIN_OUTPUT_SHARE = 0.01;

    /** What stands between it and the village, apart from its own state. */
    public enum Inhibit {
        NONE,
        /** By an operator's word, or an empty tank. It stops as it would if it were not wanted. */
        STOP_REQUIRED,
        /** An open feeder parts it from the main bus. */
        CUT_OFF,
        /** By an emergency stop, which waits for no timer. */
        EMERGENCY_STOP
    }

    static GensetSequence initial(Genset genset, int failures) {
        return new GensetSequence(
                genset,
                GensetPhase.RESTING,
                NetworkTime.LONG_AGO,
                failures,
                SourceState.UNKNOWN,
                Inhibit.NONE,
                NetworkTime.LONG_AGO);
    }

    /** Whether it will stop however much it is needed, so that loads must go first. */
    boolean isAboutToBeStopped(NetworkTime now) {
        return inhibit == Inhibit.STOP_REQUIRED && isOnLoad() && now.isAtLeastAfter(genset.minRun(), since);
    }

    boolean isEngineRunning() {
        return reportedState == SourceState.RUNNING || isRunByHand();
    }

    /** What it is to give, if dispatch wants this of it. */
    double loadingKw(double wantedKw, NetworkTime now) {
        double rampShare = Math.min(1, (double) timeInPhase(now).toMillis() / (double) RAMP.toMillis());
        return genset.minKw()
                + rampShare * Math.max(0, Math.min(wantedKw, MAX_LOADING * genset.ratedKw()) - genset.minKw());
    }

    GensetSequence resetFailures() {
        return with(phase, since, 0);
    }

    /** Whether it carries load under the controller's orders. */
    public boolean isOnLoad() {
        return phase == GensetPhase.RUNNING && reportedState == SourceState.RUNNING;
    }

    /** Whether its whole rating is at hand now. */
    boolean isFirm() {
        return (isOnLoad() || isRunByHand()) && inhibit != Inhibit.CUT_OFF;
    }

    public boolean isLockedOut() {
        return failures >= MAX_FAILURES;
    }

    /** Whether it runs or is asked to, or could be asked now. */
    boolean isAvailable(NetworkTime now) {
        boolean rested =
                reportedState == SourceState.STOPPED && !isLockedOut() && now.isAtLeastAfter(requiredRest(), since);
        return inhibit == Inhibit.NONE && (isRunByHand() || (isInAuto() && (phase != GensetPhase.RESTING || rested)));
    }

    /** Whether dispatch must do without it: it does not obey, or it has only just failed. */
    public boolean isOutOfService(NetworkTime now) {
        return !isAvailable(now) && (!isInAuto() || failures > 0 || inhibit != Inhibit.NONE);
    }

    /** How long it has been in its phase. */
    public Duration timeInPhase(NetworkTime now) {
        return Collections.min(List.of(now.since(since), MAX_PHASE_TIME));
    }

    /** How soon it could take load. Empty if it has it already, or cannot be relied on. */
    Optional<Duration> timeToLoad(NetworkTime now) {
        if (!isInAuto() || isOutOfService(now) || phase == GensetPhase.RUNNING) {
            return Optional.empty();
        }
        Duration restLeft =
                phase == GensetPhase.RESTING ? since.plus(requiredRest()).since(now) : Duration.ZERO;
        return Optional.of(restLeft.isNegative() ? START_TIME : START_TIME.plus(restLeft));
    }

    /** Follows what the engine really does. */
    GensetSequence observe(SourceStatus<Genset> engine, Inhibit newInhibit, NetworkTime now, TimeScale timeScale) {
        SourceState state = engine.state();
        GensetSequence next = switch (state) {
            case UNKNOWN -> this;
            case MANUAL -> underManualControl(engine, now);
            case FAULT -> phase == GensetPhase.RESTING ? this : failed(now);
            default ->
                isInAuto() && !isStartedExternally(state)
                        ? follow(state, now, timeScale)
                        : adoptFailures(engine).adopt(engine, now, timeScale);
        };
        if (newInhibit == Inhibit.EMERGENCY_STOP
                && next.phase != GensetPhase.BY_HAND
                && next.phase != GensetPhase.RESTING) {
            next = next.enter(GensetPhase.RESTING, now);
        }
        return new GensetSequence(genset, next.phase, next.since, next.failures, state, newInhibit, lastWanted);
    }

    /** Starts or stops it, as far as its timers allow. A start once begun is seen through. */
    GensetSequence startOrStop(boolean isWanted, NetworkTime now) {
        if (isWanted) {
            GensetSequence next =
                    phase == GensetPhase.RESTING && isAvailable(now) ? enter(GensetPhase.STARTING, now) : this;
            return new GensetSequence(genset, next.phase, next.since, failures, reportedState, inhibit, now);
        }
        boolean done =
                isOnLoad() && now.isAtLeastAfter(genset.minRun(), since) && now.isAtLeastAfter(UNLOAD, lastWanted);
        // A run that ends as planned was a good one, however short.
        return done ? with(GensetPhase.RESTING, now, 0) : this;
    }

    /**
     * Nothing for one that is unseen or run by hand, or that rests in good order: its agent may have just asked it to
     * start. A stop for one that is tripped or idle out of auto, so that it does not start under someone's hands.
     */
    Optional<Order> order() {
        boolean idle = phase == GensetPhase.RESTING && reportedState == SourceState.STOPPED && failures == 0;
        return idle || reportedState == SourceState.UNKNOWN || phase == GensetPhase.BY_HAND
                ? Optional.empty()
                : Optional.of(new Order.Run(genset.id(), phase != GensetPhase.RESTING));
    }

    /** Someone has it in hand, which is also how a lock-out is cleared. */
    private GensetSequence underManualControl(SourceStatus<Genset> engine, NetworkTime now) {
        GensetPhase found =
                engine.kw().orElse(0) > MIN_OUTPUT_SHARE * genset.ratedKw() ? GensetPhase.BY_HAND : GensetPhase.RESTING;
        return with(found, found == phase ? since : now, 0);
    }

    private GensetSequence follow(SourceState state, NetworkTime now, TimeScale timeScale) {
        boolean running = state == SourceState.RUNNING;
        return switch (phase) {
            case RESTING ->
                state == SourceState.STOPPED && reportedState == state ? this : enter(GensetPhase.RESTING, now);
            case STARTING -> {
                if (running) {
                    yield enter(GensetPhase.RUNNING, now);
                }
                yield now.isAtLeastAfter(
                                START_TIME.plus(timeScale.reactionTime().multipliedBy(2)), since)
                        ? failed(now)
                        : this;
            }
            case RUNNING, BY_HAND -> {
                if (!running) {
                    yield failed(now);
                }
                yield now.isAtLeastAfter(GOOD_RUN, since) ? with(phase, since, 0) : this;
            }
        };
    }

    /** Its agent remembers starts that failed before this controller began, or while it was out of reach. */
    private GensetSequence adoptFailures(SourceStatus<Genset> engine) {
        int reportedFailures = (int) Math.min(
                MAX_FAILURES, engine.readings().valid(Quantity.FAILED_STARTS).orElse(0));
        return with(phase, since, Math.max(failures, reportedFailures));
    }

    /** It was out of sight or out of hand, and an agent or a person may have started or stopped it meanwhile. */
    private GensetSequence adopt(SourceStatus<Genset> engine, NetworkTime now, TimeScale timeScale) {
        GensetPhase found = switch (engine.state()) {
            case RUNNING -> GensetPhase.RUNNING;
            case STARTING -> GensetPhase.STARTING;
            default -> phase == GensetPhase.STARTING ? phase : GensetPhase.RESTING;
        };
        OptionalDouble timeInStateS = engine.readings().valid(Quantity.SPELL_S);
        if (timeInStateS.isEmpty()) {
            return found == phase ? this : enter(found, now);
        }
        double plantS = Math.max(
                0, Math.min(timeInStateS.getAsDouble() * timeScale.speed(), (double) MAX_PHASE_TIME.toSeconds()));
        return enter(found, Collections.max(List.of(since, now.plus(Duration.ofMillis(-Math.round(plantS * 1000))))));
    }

    /** It may also have been on its way when a start was given up, if orders or reports were late. */
    private boolean isStartedExternally(SourceState state) {
        return phase == GensetPhase.RESTING
                && state != reportedState
                && (reportedState == SourceState.STOPPED || state == SourceState.RUNNING);
    }

    private boolean isRunByHand() {
        return phase == GensetPhase.BY_HAND && reportedState == SourceState.MANUAL;
    }

    private boolean isInAuto() {
        return reportedState != SourceState.UNKNOWN
                && reportedState != SourceState.MANUAL
                && reportedState != SourceState.FAULT;
    }

    private Duration requiredRest() {
        return failures == 0 ? genset.minRest() : Collections.max(List.of(genset.minRest(), REST_AFTER_FAILURE));
    }

    private GensetSequence enter(GensetPhase next, NetworkTime now) {
        return with(next, now, failures);
    }

    private GensetSequence failed(NetworkTime now) {
        return with(GensetPhase.RESTING, now, failures + 1);
    }

    private GensetSequence with(GensetPhase next, NetworkTime began, int failed) {
        return new GensetSequence(genset, next, began, failed, reportedState, inhibit, lastWanted);
    }
}
