package org.jonaki.control;

import org.jonaki.control.operator.StandingOrders;
import org.jonaki.control.state.PersistedState;
import org.jonaki.optimizer.History;
import org.jonaki.protocol.time.NetworkTime;

/** The stages, so that each can read what the others have decided. One that comes later shows its last cycle's. */
record Stages(
        AuthorityStage authority,
        OperatorCommands operator,
        BreakerStage breakers,
        ExchangeStage exchange,
        MarginStage margins,
        DispatchStage dispatch,
        SheddingStage shedding,
        GensetStage gensets,
        SetPointStage setPoints,
        LeaseStage leases,
        SnapshotStage snapshot,
        AlarmStage alarms,
        Outbox outbox) {
    static Stages start(ControllerConfig config, History history, PersistedState persisted, NetworkTime now) {
        return new Stages(
                new AuthorityStage(config, persisted, now),
                new OperatorCommands(persisted),
                new BreakerStage(config, persisted, now),
                new ExchangeStage(config, persisted, now),
                new MarginStage(now),
                new DispatchStage(config, history),
                new SheddingStage(config, persisted, now),
                new GensetStage(config, persisted, now),
                new SetPointStage(),
                new LeaseStage(config),
                new SnapshotStage(),
                new AlarmStage(persisted),
                new Outbox());
    }

    StandingOrders orders() {
        return operator.orders();
    }
}
