package org.jonaki.control;

import java.util.function.Predicate;
import org.jonaki.control.balance.Topology;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.state.PersistedState;
import org.jonaki.control.switching.EnergisePermits;
import org.jonaki.control.switching.Switchboard;
import org.jonaki.control.switching.SwitchedLine;
import org.jonaki.protocol.time.NetworkTime;

/** Opens and closes the breakers, and gives out the permit to close onto a dead line. */
final class BreakerStage {
    private final Switchboard switchboard;
    private EnergisePermits permits;

    BreakerStage(ControllerConfig config, PersistedState persisted, NetworkTime now) {
        switchboard = new Switchboard(
                config.site(), config.timeScale(), persisted.safety().openBreakers(), now);
        permits = EnergisePermits.none(now);
    }

    void observe(CycleInputs inputs, Stages stages) {
        switchboard.observe(inputs.balance(), inputs.now());
    }

    void operate(CycleInputs inputs, Stages stages) {
        Topology topology = inputs.balance().topology();
        NetworkTime now = inputs.now();
        Predicate<SwitchedLine> wanted = line -> shouldBeClosed(line, inputs, stages);
        switchboard.openUnwanted(wanted, now);
        permits = permits.update(
                inputs.site(),
                inputs.telemetry(),
                switchboard.readyToEnergise(wanted, topology, now),
                cpu -> !new Interlocks(inputs, stages.orders()).isolates(cpu),
                now);
        switchboard.closeNext(wanted, permits, topology, now);
    }

    Switchboard switchboard() {
        return switchboard;
    }

    EnergisePermits permits() {
        return permits;
    }

    private static boolean shouldBeClosed(SwitchedLine line, CycleInputs inputs, Stages stages) {
        Topology topology = inputs.balance().topology();
        ExchangeStage exchange = stages.exchange();
        return !stages.orders().mustBeOpen(line.id())
                && switch (line.kind()) {
                    case FEEDER -> !stages.orders().has(line.id(), OperatorAction.OPEN);
                    case GRID ->
                        exchange.grids()
                                .shouldBeClosed(
                                        line.id(),
                                        topology,
                                        stages.gensets().canIsland(inputs.balance()),
                                        inputs.timeScale(),
                                        inputs.now());
                    case LEADING_TIE, FOLLOWING_TIE ->
                        exchange.ties().shouldBeClosed(line.id(), topology, inputs.timeScale(), inputs.now());
                };
    }
}
