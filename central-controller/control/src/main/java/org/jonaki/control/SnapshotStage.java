package org.jonaki.control;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.genset.GensetGroup;
import org.jonaki.control.shedding.LoadShedding;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.control.snapshot.CpuStatus;
import org.jonaki.control.snapshot.DispatchStatus;
import org.jonaki.control.snapshot.SheddingStatus;
import org.jonaki.control.state.PersistedState;
import org.jonaki.control.telemetry.ReceivedReport;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.text.CodedText;

/** Copies what the other stages know, for other threads: a snapshot to show, and a checkpoint to store. */
final class SnapshotStage {
    private Optional<ControlSnapshot> latest = Optional.empty();
    private Optional<StateCheckpoint> checkpoint = Optional.empty();

    void take(CycleInputs inputs, Stages stages) {
        PowerBalance balance = inputs.balance();
        latest = Optional.of(new ControlSnapshot(
                inputs.site(),
                inputs.timeScale(),
                inputs.time(),
                inputs.now(),
                stages.authority.mode(),
                balance.figures(),
                shedding(inputs, stages),
                dispatch(inputs, stages),
                balance.sources(),
                stages.gensets.group.status(inputs.plantNow()),
                stages.breakers.switchboard.status(balance.topology()),
                stages.exchange.grids.status(),
                stages.exchange.ties.status(balance.topology(), inputs.now()),
                balance.topology().cutOffFeeders(),
                stages.breakers.permits.holder(),
                cpus(inputs, stages),
                inputs.telemetry().unknownCpus(),
                stages.orders(),
                List.of()));
    }

    void takeCheckpoint(CycleInputs inputs, Stages stages) {
        GensetGroup gensets = stages.gensets.group;
        LoadShedding loads = stages.shedding.loads;
        Map<Id, Integer> openBreakers = stages.breakers.switchboard.tripsOfOpenBreakers();
        var safety = new PersistedState.SafetyState(
                stages.orders(), openBreakers, gensets.failures(), loads.overloadedFeeders(), List.of());
        checkpoint = Optional.of(new StateCheckpoint(
                safety,
                loads.unservedS(inputs.now()),
                gensets.counters(),
                stages.exchange.grids.allowances(),
                stages.dispatch.live.history()));
    }

    /** With the latest orders and alarms, so that a stop is stored even if the last checkpoint failed. */
    StateCheckpoint checkpoint(Stages stages) {
        return checkpoint.orElseThrow().with(stages.orders(), stages.alarms.list.all());
    }

    /** Without its alarms. */
    ControlSnapshot latest() {
        return latest.orElseThrow();
    }

    private static SheddingStatus shedding(CycleInputs inputs, Stages stages) {
        LoadShedding loads = stages.shedding.loads;

        return new SheddingStatus(
                stages.shedding.shed(),
                loads.isRotating(),
                stages.dispatch.live.isRationing(),
                stages.breakers.switchboard.isBlackStarting(inputs.balance().topology()),
                loads.overloadedFeeders(),
                loads.unservedS(inputs.now()));
    }

    private static DispatchStatus dispatch(CycleInputs inputs, Stages stages) {
        SetPointStage setPoints = stages.setPoints;
        boolean trimming = !setPoints.trims().isEmpty();
        boolean onGrid = stages.exchange.supply(inputs).isOnGrid();
        Supplier<CodedText> reason = stages.gensets.commitment().reason();
        return stages.dispatch.live.status(reason, setPoints.limits().curtailedShare(), trimming, onGrid);
    }

    private static List<CpuStatus> cpus(CycleInputs inputs, Stages stages) {
        LeaseIssuer issuer = stages.leases.issuer;
        Function<Id, Set<Id>> shedByCpu = stages.shedding.shedByCpu(inputs.site(), stages.orders());
        return inputs.site().cpus().stream()
                .map(cpu -> {
                    Optional<Report> report =
                            inputs.telemetry().online(cpu.id(), inputs.now()).map(ReceivedReport::report);
                    boolean confirmed = report.isPresent() && issuer.isConfirmedBy(report.get());
                    boolean switched = confirmed
                            || report.filter(issuer::isSwitchingConfirmedBy).isPresent();
                    return new CpuStatus(cpu, report, confirmed, switched, shedByCpu.apply(cpu.id()));
                })
                .toList();
    }
}
