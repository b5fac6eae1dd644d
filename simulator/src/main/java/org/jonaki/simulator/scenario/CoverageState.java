package org.jonaki.simulator.scenario;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jonaki.control.snapshot.BreakerPhase;
import org.jonaki.control.snapshot.CommandMode;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.control.snapshot.GensetPhase;
import org.jonaki.control.snapshot.GensetStatus;
import org.jonaki.model.site.EnergyStorage;
import org.jonaki.protocol.ConnectionState;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.SourceState;

/** The states that a campaign should get a controller into. Their words are keys of the campaign's JSON. */
@SuppressWarnings("ImmutableEnumChecker") // the predicates have no state
public enum CoverageState {
    NO_BROKER(snapshot -> snapshot.mode() == CommandMode.NO_BROKER),
    LISTENING(snapshot -> snapshot.mode() == CommandMode.LISTENING),
    IN_COMMAND(ControlSnapshot::isInCommand),
    CPU_OFFLINE(snapshot -> snapshot.cpusOnline() < snapshot.cpus().size()),
    SHEDDING(snapshot -> !snapshot.shedding().categories().isEmpty()),
    BLACKOUT(snapshot -> snapshot.power().blackout()),
    CURTAILING(snapshot -> snapshot.dispatch().curtailedShare().isPresent()),
    BATTERY_LOST(any(
            ControlSnapshot::sources, status -> status.source() instanceof EnergyStorage && !status.isUsableStorage())),
    GENSET_STARTING(any(ControlSnapshot::gensets, genset -> genset.phase() == GensetPhase.STARTING)),
    GENSET_RUNNING(any(ControlSnapshot::gensets, genset -> genset.phase() == GensetPhase.RUNNING)),
    GENSET_FAILED(any(ControlSnapshot::gensets, genset -> genset.failures() > 0)),
    GENSET_LOCKED_OUT(any(ControlSnapshot::gensets, GensetStatus::lockedOut)),
    GENSET_SILENT(any(
            ControlSnapshot::gensets,
            genset -> genset.state() == SourceState.UNKNOWN && genset.phase() != GensetPhase.RESTING)),
    GENSET_BY_HAND(any(ControlSnapshot::gensets, genset -> genset.phase() == GensetPhase.BY_HAND)),
    PLAN_FALLBACK(snapshot -> snapshot.dispatch().fallbackReason().isPresent()),
    HELD_LOCALLY(anyCpu(local -> !local.held().isEmpty())),
    CPU_ISLANDED(anyCpu(ConnectionState.ISLANDED)),
    CPU_OWN_FAULT(anyCpu(ConnectionState.OWN_FAULT)),
    CPU_LOCKED_OUT(anyCpu(ConnectionState.LOCKED_OUT)),
    CPU_READY_TO_ENERGISE(anyCpu(ConnectionState.READY_TO_ENERGISE)),
    CPU_JOINING(anyCpu(ConnectionState.JOINING)),
    ROTATING(snapshot -> snapshot.shedding().rotating()),
    FEEDER_RELIEVED(snapshot -> !snapshot.shedding().overloadedFeeders().isEmpty()),
    TRIMMING(snapshot -> snapshot.dispatch().trimming()),
    ON_GRID(snapshot -> snapshot.dispatch().onGrid()),
    TRADING(any(ControlSnapshot::ties, tie -> tie.inflowKw() != 0 && tie.joined())),
    BREAKER_PARKED(any(ControlSnapshot::breakers, breaker -> breaker.phase() == BreakerPhase.PARKED)),
    BREAKER_ENERGISING(any(ControlSnapshot::breakers, breaker -> breaker.phase() == BreakerPhase.ENERGISING)),
    BREAKER_SYNCHRONISING(any(ControlSnapshot::breakers, breaker -> breaker.phase() == BreakerPhase.SYNCHRONISING)),
    BREAKER_LEFT_OPEN(any(ControlSnapshot::breakers, breaker -> breaker.phase() == BreakerPhase.LEFT_OPEN)),
    BREAKER_GIVEN_UP(any(ControlSnapshot::breakers, breaker -> breaker.phase() == BreakerPhase.GIVEN_UP));

    private final Predicate<ControlSnapshot> test;

    CoverageState(Predicate<ControlSnapshot> test) {
        this.test = test;
    }

    /** A controller that is not in command decides nothing, so only its mode counts. */
    boolean holds(ControlSnapshot snapshot) {
        return (snapshot.isInCommand() || this == NO_BROKER || this == LISTENING) && test.test(snapshot);
    }

    private static <T> Predicate<ControlSnapshot> any(Function<ControlSnapshot, List<T>> parts, Predicate<T> test) {
        return snapshot -> parts.apply(snapshot).stream().anyMatch(test);
    }

    private static Predicate<ControlSnapshot> anyCpu(Predicate<Report.Local> test) {
        return any(
                ControlSnapshot::cpus,
                cpu -> cpu.report().map(Report::local).filter(test).isPresent());
    }

    private static Predicate<ControlSnapshot> anyCpu(ConnectionState state) {
        return anyCpu(local -> local.connection().orElse(null) == state);
    }
}
