package org.jonaki.control.genset;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jonaki.control.balance.Seen;
import org.jonaki.control.fleet.Pace;
import org.jonaki.model.site.Genset;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.Moment;

/**
 * Takes one genset through start, run and rest, in plant time. Warm-up and cool-down are its own controller's.
 *
 * @param since when the phase began; a rest begins only once the engine stands still
 * @param failures failed starts and trips since it last ran well
 * @param seen its state at the last step
 * @param wanted when it last was
 */
public record GensetSequence(
        Genset genset, Phase phase, Moment since, int failures, SourceState seen, Standing standing, Moment wanted) {
    /** Its load rises over this time, and is taken off it for this long before it stops. */
    private static final Duration RAMP = Duration.ofSeconds(20);

    private static final Duration UNLOAD = Duration.ofSeconds(10);

    /** Leaves it room to govern, and to take a load step before the next order arrives. */
    private static final double MOST_LOADING = 0.95;

    private static final int MOST_FAILURES = 3;
    private static final Duration START_TIME = Duration.ofMinutes(2);
    private static final Duration REST_AFTER_FAILURE = Duration.ofMinutes(1);
    private static final Duration GOOD_RUN = Duration.ofMinutes(10);
    private static final Duration LONG_SPELL = Duration.ofDays(365);

    /** Under this share of its rating, a reading may be only the meter's offset. */
    private static final double LEAST_OUTPUT = 0.01;

    /** What it is doing, as far as the controller is concerned. */
    public enum Phase {
        RESTING,
        STARTING,
        RUNNING,
        /** Out of auto and carrying load. It is counted on, and told nothing. */
        BY_HAND
    }

    /** What stands between it and the village, apart from its own state. */
    public enum Standing {
        FREE,
        /** By an operator's word, or an empty tank. It stops as it would if it were not wanted. */
        BARRED,
        /** An open feeder parts it from the main bus. */
        CUT_OFF,
        /** By an emergency stop, which waits for no timer. */
        HALTED
    }

    static GensetSequence unseen(Genset genset, int failures) {
        return new GensetSequence(
                genset, Phase.RESTING, Moment.LONG_AGO, failures, SourceState.UNKNOWN, Standing.FREE, Moment.LONG_AGO);
    }

    /** Whether it will stop however much it is needed, so that loads must go first. */
    boolean isAboutToBeStopped(Moment now) {
        return standing == Standing.BARRED && isOnLoad() && now.isAtLeast(genset.minRun(), since);
    }

    boolean turns() {
        return seen == SourceState.RUNNING || isRunByHand();
    }

    /** What it is to give, if dispatch wants this of it. */
    double loadingKw(double wantedKw, Moment now) {
        double risen = Math.min(1, (double) lasted(now).toMillis() / (double) RAMP.toMillis());
        return genset.minKw()
                + risen * Math.max(0, Math.min(wantedKw, MOST_LOADING * genset.ratedKw()) - genset.minKw());
    }

    GensetSequence forgiven() {
        return with(phase, since, 0);
    }

    /** Whether it carries load under the controller's orders. */
    public boolean isOnLoad() {
        return phase == Phase.RUNNING && seen == SourceState.RUNNING;
    }

    /** Whether its whole rating is at hand now. */
    boolean isFirm() {
        return (isOnLoad() || isRunByHand()) && standing != Standing.CUT_OFF;
    }

    public boolean isLockedOut() {
        return failures >= MOST_FAILURES;
    }

    /** Whether it runs or is asked to, or could be asked now. */
    boolean isAvailable(Moment now) {
        boolean rested = seen == SourceState.STOPPED && !isLockedOut() && now.isAtLeast(rest(), since);
        return standing == Standing.FREE && (isRunByHand() || (obeys() && (phase != Phase.RESTING || rested)));
    }

    /** Whether dispatch must do without it: it does not obey, or it has only just failed. */
    public boolean isOutOfService(Moment now) {
        return !isAvailable(now) && (!obeys() || failures > 0 || standing != Standing.FREE);
    }

    /** How long it has been in its phase. */
    public Duration lasted(Moment now) {
        return Collections.min(List.of(now.since(since), LONG_SPELL));
    }

    /** How soon it could take load. Empty if it has it already, or cannot be relied on. */
    Optional<Duration> untilOnLoad(Moment now) {
        if (!obeys() || isOutOfService(now) || phase == Phase.RUNNING) {
            return Optional.empty();
        }
        Duration restLeft = phase == Phase.RESTING ? since.plus(rest()).since(now) : Duration.ZERO;
        return Optional.of(restLeft.isNegative() ? START_TIME : START_TIME.plus(restLeft));
    }

    /** Follows what the engine really does. */
    GensetSequence observe(Seen<Genset> engine, Standing allowed, Moment now, Pace pace) {
        SourceState state = engine.state();
        GensetSequence next = switch (state) {
            case UNKNOWN -> this;
            case MANUAL -> attended(engine, now);
            case FAULT -> phase == Phase.RESTING ? this : failed(now);
            default ->
                obeys() && !isStartedByAnother(state)
                        ? follow(state, now, pace)
                        : recall(engine).adopt(engine, now, pace);
        };
        if (allowed == Standing.HALTED && next.phase != Phase.BY_HAND && next.phase != Phase.RESTING) {
            next = next.enter(Phase.RESTING, now);
        }
        return new GensetSequence(genset, next.phase, next.since, next.failures, state, allowed, wanted);
    }

    /** Starts or stops it, as far as its timers allow. A start once begun is seen through. */
    GensetSequence want(boolean isWanted, Moment now) {
        if (isWanted) {
            GensetSequence next = phase == Phase.RESTING && isAvailable(now) ? enter(Phase.STARTING, now) : this;
            return new GensetSequence(genset, next.phase, next.since, failures, seen, standing, now);
        }
        boolean done = isOnLoad() && now.isAtLeast(genset.minRun(), since) && now.isAtLeast(UNLOAD, wanted);
        // A run that ends as planned was a good one, however short.
        return done ? with(Phase.RESTING, now, 0) : this;
    }

    /**
     * Nothing for one that is unseen or run by hand, or that rests in good order: its agent may have just asked it to
     * start. A stop for one that is tripped or idle out of auto, so that it does not start under someone's hands.
     */
    Optional<Order> order() {
        boolean atEase = phase == Phase.RESTING && seen == SourceState.STOPPED && failures == 0;
        return atEase || seen == SourceState.UNKNOWN || phase == Phase.BY_HAND
                ? Optional.empty()
                : Optional.of(new Order.Run(genset.id(), phase != Phase.RESTING));
    }

    /** Someone has it in hand, which is also how a lock-out is cleared. */
    private GensetSequence attended(Seen<Genset> engine, Moment now) {
        Phase found = engine.kw().orElse(0) > LEAST_OUTPUT * genset.ratedKw() ? Phase.BY_HAND : Phase.RESTING;
        return with(found, found == phase ? since : now, 0);
    }

    private GensetSequence follow(SourceState state, Moment now, Pace pace) {
        boolean running = state == SourceState.RUNNING;
        return switch (phase) {
            case RESTING -> state == SourceState.STOPPED && seen == state ? this : enter(Phase.RESTING, now);
            case STARTING -> {
                if (running) {
                    yield enter(Phase.RUNNING, now);
                }
                yield now.isAtLeast(START_TIME.plus(pace.reaction().multipliedBy(2)), since) ? failed(now) : this;
            }
            case RUNNING, BY_HAND -> {
                if (!running) {
                    yield failed(now);
                }
                yield now.isAtLeast(GOOD_RUN, since) ? with(phase, since, 0) : this;
            }
        };
    }

    /** Its agent remembers starts that failed before this controller began, or while it was out of reach. */
    private GensetSequence recall(Seen<Genset> engine) {
        int told = (int) Math.min(
                MOST_FAILURES, engine.readings().valid(Quantity.FAILED_STARTS).orElse(0));
        return with(phase, since, Math.max(failures, told));
    }

    /** It was out of sight or out of hand, and an agent or a person may have started or stopped it meanwhile. */
    private GensetSequence adopt(Seen<Genset> engine, Moment now, Pace pace) {
        Phase found = switch (engine.state()) {
            case RUNNING -> Phase.RUNNING;
            case STARTING -> Phase.STARTING;
            default -> phase == Phase.STARTING ? phase : Phase.RESTING;
        };
        OptionalDouble spellS = engine.readings().valid(Quantity.SPELL_S);
        if (spellS.isEmpty()) {
            return found == phase ? this : enter(found, now);
        }
        double plantS = Math.max(0, Math.min(spellS.getAsDouble() * pace.speed(), (double) LONG_SPELL.toSeconds()));
        return enter(found, Collections.max(List.of(since, now.plus(Duration.ofMillis(-Math.round(plantS * 1000))))));
    }

    /** It may also have been on its way when a start was given up, if orders or reports were late. */
    private boolean isStartedByAnother(SourceState state) {
        return phase == Phase.RESTING && state != seen && (seen == SourceState.STOPPED || state == SourceState.RUNNING);
    }

    private boolean isRunByHand() {
        return phase == Phase.BY_HAND && seen == SourceState.MANUAL;
    }

    private boolean obeys() {
        return seen != SourceState.UNKNOWN && seen != SourceState.MANUAL && seen != SourceState.FAULT;
    }

    private Duration rest() {
        return failures == 0 ? genset.minRest() : Collections.max(List.of(genset.minRest(), REST_AFTER_FAILURE));
    }

    private GensetSequence enter(Phase next, Moment now) {
        return with(next, now, failures);
    }

    private GensetSequence failed(Moment now) {
        return with(Phase.RESTING, now, failures + 1);
    }

    private GensetSequence with(Phase next, Moment began, int failed) {
        return new GensetSequence(genset, next, began, failed, seen, standing, wanted);
    }
}
