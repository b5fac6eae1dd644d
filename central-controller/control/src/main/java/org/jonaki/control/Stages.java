package org.jonaki.control;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jonaki.control.operator.RequestResult;
import org.jonaki.control.operator.StandingOrders;
import org.jonaki.control.plan.PlanRequest;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.control.state.PersistedState;
import org.jonaki.optimizer.History;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.time.NetworkTime;

/**
 * The stages, so that each can read what the others have decided. A stage that comes later in the cycle has not run
 * yet, so what is read from it is from the previous cycle.
 */
final class Stages {
    final AuthorityStage authority;
    final OperatorCommands operator;
    final BreakerStage breakers;
    final ExchangeStage exchange;
    final MarginStage margins;
    final DispatchStage dispatch;
    final SheddingStage shedding;
    final GensetStage gensets;
    final SetPointStage setPoints = new SetPointStage();
    final LeaseStage leases;
    final SnapshotStage snapshot = new SnapshotStage();
    final AlarmStage alarms;

    /** What the running cycle has produced so far. */
    final List<Message> messages = new ArrayList<>();

    final List<RequestResult> results = new ArrayList<>();
    final List<PlanRequest> planRequests = new ArrayList<>();
    final Map<StageName, RuntimeException> failures = new EnumMap<>(StageName.class);

    Stages(ControllerConfig config, History history, PersistedState persisted, NetworkTime now) {
        authority = new AuthorityStage(config, persisted, now);
        operator = new OperatorCommands(persisted);
        breakers = new BreakerStage(config, persisted, now);
        exchange = new ExchangeStage(config, persisted, now);
        margins = new MarginStage(now);
        dispatch = new DispatchStage(config, history);
        shedding = new SheddingStage(config, persisted, now);
        gensets = new GensetStage(config, persisted, now);
        leases = new LeaseStage(config);
        alarms = new AlarmStage(persisted);
    }

    void beginCycle() {
        messages.clear();
        results.clear();
        planRequests.clear();
        failures.clear();
    }

    /** It only copies references, since nothing would catch its failure. */
    CycleOutputs outputs() {
        ControlSnapshot withAlarms = snapshot.latest().withAlarms(alarms.list.all());
        return new CycleOutputs(
                List.copyOf(messages),
                planRequests.stream().findFirst(),
                List.copyOf(results),
                new EnumMap<>(failures),
                withAlarms,
                snapshot.checkpoint(this));
    }

    StandingOrders orders() {
        return operator.orders();
    }

    /** In the running cycle. */
    boolean anyFailed(StageName... stages) {
        return !failures.isEmpty() && Stream.of(stages).anyMatch(failures::containsKey);
    }
}
