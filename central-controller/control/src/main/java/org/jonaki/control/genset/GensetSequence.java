package org.jonaki.control.genset;

import static org.jonaki.control.snapshot.GensetPhase.BY_HAND;
import static org.jonaki.control.snapshot.GensetPhase.RESTING;
import static org.jonaki.control.snapshot.GensetPhase.RUNNING;
import static org.jonaki.control.snapshot.GensetPhase.STARTING;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jonaki.control.snapshot.GensetPhase;
import org.jonaki.control.snapshot.GensetStatus;
import org.jonaki.control.snapshot.SourceStatus;
import org.jonaki.control.state.RunCounters;
import org.jonaki.control.time.TimeScale;
import org.jonaki.model.site.Genset;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.SourceState;
import org.jonaki.protocol.time.PlantTime;

/** Takes one genset through start, run and rest, in plant time. Its own controller does the warm-up and cool-down. */
public final class GensetSequence {
    private static final Duration RAMP_UP = Duration.ofSeconds(20);
    private static final Duration UNLOAD = Duration.ofSeconds(10);
    /** Leaves it room to govern, and to take a load step before the next order arrives. */
    private static final double MAX_LOADING = 0.95;

    private static final int MAX_FAILURES = 3;
    private static final Duration START_TIME = Duration.ofMinutes(2);
    private static final Duration REST_AFTER_FAILURE = Duration.ofMinutes(1);
    private static final Duration GOOD_RUN = Duration.ofMinutes(10);
    private static final Duration MAX_PHASE_TIME = Duration.ofDays(365);
    /** A shorter run does not warm the engine through, so it is no test. */
    private static final Duration MIN_TEST_RUN = Duration.ofMinutes(15);
    /** Under this share of its rating, a reading may be only the meter's offset. */
    private static final double MIN_OUTPUT_SHARE = 0.01;

    private static final double LOW_FUEL_LEVEL = 0.2;

    private final Genset genset;
    private SourceStatus<Genset> engine;
    private GensetPhase phase = RESTING;
    /** When the phase began. A rest begins only once the engine stands still. */
    private PlantTime since = PlantTime.LONG_AGO;

    private PlantTime lastWanted = PlantTime.LONG_AGO;
    private Inhibit inhibit = Inhibit.NONE;
    /** Failed starts and trips since its last good run. */
    private int failures;

    private RunCounters counters;

    /** What keeps a healthy genset from serving the village. */
    enum Inhibit {
        NONE,
        /** By an operator's order or an empty tank. It stops after its minimum run. */
        STOP_REQUIRED,
        /** An open feeder parts it from the main bus. */
        CUT_OFF,
        /** It stops at once. */
        EMERGENCY_STOP
    }

    GensetSequence(Genset genset, int failures, RunCounters counters) {
        this.genset = genset;
        this.failures = failures;
        this.counters = counters;
        engine = SourceStatus.unknown(genset);
    }

    /** Follows what the engine really does. */
    void observe(SourceStatus<Genset> latest, Inhibit newInhibit, PlantTime now, TimeScale timeScale) {
        SourceState state = latest.state();
        if (state == SourceState.MANUAL) {
            // Taking it out of auto is also how a person clears its lock-out.
            GensetPhase found = latest.kw().orElse(0) > MIN_OUTPUT_SHARE * genset.ratedKw() ? BY_HAND : RESTING;
            enter(found, found == phase ? since : now);
            failures = 0;
        } else if (state == SourceState.FAULT && phase != RESTING) {
            fail(now);
        } else if (isInAuto(state) && isInAuto(engine.state()) && !isStartedExternally(state)) {
            follow(state, now, timeScale);
        } else if (isInAuto(state)) {
            adopt(latest, now, timeScale);
        }
        if (newInhibit == Inhibit.EMERGENCY_STOP && phase != BY_HAND && phase != RESTING) {
            enter(RESTING, now);
        }
        engine = latest;
        inhibit = newInhibit;
    }

    void countHours(Duration step, PlantTime now) {
        boolean turning = engine.state() == SourceState.RUNNING || isRunByHand();
        Duration ran = turning ? step : Duration.ZERO;
        boolean tested = turning && timeInPhase(now).compareTo(MIN_TEST_RUN) >= 0;
        Duration idle = tested ? Duration.ZERO : counters.idle().plus(step);
        counters = new RunCounters(
                counters.run().plus(ran), counters.sinceService().plus(ran), idle);
    }

    /** Starts or stops it, as far as its timers allow. A start that has begun is seen through. */
    void startOrStop(boolean wanted, PlantTime now) {
        if (wanted) {
            if (phase == RESTING && isAvailable(now)) {
                enter(STARTING, now);
            }
            lastWanted = now;
        } else if (hasHadMinimumRun(now) && now.isAtLeastAfter(UNLOAD, lastWanted)) {
            enter(RESTING, now);
            // A run that ends as planned was a good one, however short.
            failures = 0;
        }
    }

    public void resetFailures() {
        failures = 0;
    }

    public void recordService() {
        counters = new RunCounters(counters.run(), Duration.ZERO, counters.idle());
    }

    /**
     * No order goes to one that is unreported, run by hand, or resting in good order, since its agent may have just
     * started it. One that is tripped, or idle out of auto, is told to stop, so that it cannot start during repairs.
     */
    Optional<Order> order() {
        boolean idle = phase == RESTING && engine.state() == SourceState.STOPPED && failures == 0;
        return idle || !isReported() || phase == BY_HAND
                ? Optional.empty()
                : Optional.of(new Order.Run(genset.id(), phase != RESTING));
    }

    GensetStatus status(PlantTime now) {
        return new GensetStatus(
                genset,
                engine.state(),
                engine.kw(),
                engine.readings().valid(Quantity.FUEL_LEVEL),
                phase,
                timeInPhase(now),
                failures,
                isOnLoad(),
                failures >= MAX_FAILURES,
                inhibit != Inhibit.NONE,
                isOutOfService(now),
                isLowOnFuel(),
                isDue(genset.upkeep().serviceEvery(), counters.sinceService()),
                counters.run(),
                counters.sinceService());
    }

    public Genset genset() {
        return genset;
    }

    SourceStatus<Genset> engine() {
        return engine;
    }

    GensetPhase phase() {
        return phase;
    }

    int failures() {
        return failures;
    }

    RunCounters counters() {
        return counters;
    }

    public boolean isResting() {
        return phase == RESTING;
    }

    public boolean isReported() {
        return engine.state() != SourceState.UNKNOWN;
    }

    /** Whether it carries load under the controller's orders. */
    public boolean isOnLoad() {
        return phase == RUNNING && engine.state() == SourceState.RUNNING;
    }

    /** Whether its whole rating can be counted on now. */
    boolean isFirm() {
        return (isOnLoad() || isRunByHand()) && inhibit != Inhibit.CUT_OFF;
    }

    /** Whether it runs, is starting, or could be started now. */
    boolean isAvailable(PlantTime now) {
        boolean rested =
                engine.state() == SourceState.STOPPED && failures < MAX_FAILURES && now.isAtLeastAfter(rest(), since);
        return inhibit == Inhibit.NONE && (isRunByHand() || (isInAuto(engine.state()) && (phase != RESTING || rested)));
    }

    /** Whether dispatch must do without it, and not merely wait for its rest to end. */
    public boolean isOutOfService(PlantTime now) {
        return !isAvailable(now) && (!isInAuto(engine.state()) || failures > 0 || inhibit != Inhibit.NONE);
    }

    boolean mustStop() {
        return inhibit == Inhibit.STOP_REQUIRED;
    }

    boolean hasHadMinimumRun(PlantTime now) {
        return isOnLoad() && now.isAtLeastAfter(genset.minRun(), since);
    }

    boolean isLowOnFuel() {
        return engine.readings().valid(Quantity.FUEL_LEVEL).orElse(1) < LOW_FUEL_LEVEL;
    }

    boolean isTestDue() {
        return isDue(genset.upkeep().testEvery(), counters.idle());
    }

    public Duration timeInPhase(PlantTime now) {
        return Collections.min(List.of(now.since(since), MAX_PHASE_TIME));
    }

    /** What it is to give now, on its ramp up to the output that is wanted. */
    double loadingKw(double wantedKw, PlantTime now) {
        double ramp = Math.min(1, (double) timeInPhase(now).toMillis() / (double) RAMP_UP.toMillis());
        return genset.minKw() + ramp * Math.max(0, Math.min(wantedKw, MAX_LOADING * genset.ratedKw()) - genset.minKw());
    }

    /** How soon it could take load. Empty if it has load already, or cannot be relied on. */
    Optional<Duration> timeToLoad(PlantTime now) {
        if (!isInAuto(engine.state()) || isOutOfService(now) || phase == RUNNING) {
            return Optional.empty();
        }
        Duration restLeft = phase == RESTING ? since.plus(rest()).since(now) : Duration.ZERO;
        return Optional.of(restLeft.isNegative() ? START_TIME : START_TIME.plus(restLeft));
    }

    private void follow(SourceState state, PlantTime now, TimeScale timeScale) {
        if (phase == RESTING) {
            since = state == SourceState.STOPPED && engine.state() == state ? since : now;
        } else if (phase == STARTING) {
            if (state == SourceState.RUNNING) {
                enter(RUNNING, now);
            } else if (now.isAtLeastAfter(
                    START_TIME.plus(timeScale.reactionTime().multipliedBy(2)), since)) {
                fail(now);
            }
        } else if (state != SourceState.RUNNING) {
            fail(now);
        } else if (now.isAtLeastAfter(GOOD_RUN, since)) {
            failures = 0;
        }
    }

    /** Takes over its agent's account of it, since the agent or a person may have started or stopped it meanwhile. */
    private void adopt(SourceStatus<Genset> latest, PlantTime now, TimeScale timeScale) {
        double failedStarts = latest.readings().valid(Quantity.FAILED_STARTS).orElse(0);
        failures = Math.max(failures, (int) Math.min(MAX_FAILURES, failedStarts));
        GensetPhase found = switch (latest.state()) {
            case RUNNING -> RUNNING;
            case STARTING -> STARTING;
            default -> phase == STARTING ? STARTING : RESTING;
        };
        OptionalDouble inStateS = latest.readings().valid(Quantity.SPELL_S);
        if (inStateS.isPresent()) {
            double plantS = Math.min(inStateS.getAsDouble() * timeScale.speed(), (double) MAX_PHASE_TIME.toSeconds());
            PlantTime began = now.plus(Duration.ofMillis(-Math.round(Math.max(0, plantS) * 1000)));
            enter(found, Collections.max(List.of(since, began)));
        } else if (found != phase) {
            enter(found, now);
        }
    }

    /** This includes one that comes up after its start was given up, because orders or reports were late. */
    private boolean isStartedExternally(SourceState state) {
        SourceState before = engine.state();
        return phase == RESTING && state != before && (before == SourceState.STOPPED || state == SourceState.RUNNING);
    }

    private boolean isRunByHand() {
        return phase == BY_HAND && engine.state() == SourceState.MANUAL;
    }

    private Duration rest() {
        return failures == 0 ? genset.minRest() : Collections.max(List.of(genset.minRest(), REST_AFTER_FAILURE));
    }

    private void enter(GensetPhase next, PlantTime began) {
        phase = next;
        since = began;
    }

    private void fail(PlantTime now) {
        enter(RESTING, now);
        failures++;
    }

    private static boolean isInAuto(SourceState state) {
        return state != SourceState.UNKNOWN && state != SourceState.MANUAL && state != SourceState.FAULT;
    }

    private static boolean isDue(Optional<Duration> every, Duration elapsed) {
        return every.isPresent() && elapsed.compareTo(every.get()) >= 0;
    }
}
