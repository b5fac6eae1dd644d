package org.jonaki.control;

import java.util.List;
import java.util.function.Predicate;
import org.jonaki.control.balance.Topology;
import org.jonaki.control.operator.OperatorAction;
import org.jonaki.control.state.PersistedState;
import org.jonaki.control.switching.EnergisePermits;
import org.jonaki.control.switching.Switchboard;
import org.jonaki.control.switching.SwitchedLine;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.NetworkTime;

/** Opens and closes the breakers, and gives out the permit to close onto a dead line. */
final class BreakerStage {
    final Switchboard switchboard;
    final EnergisePermits permits;

    BreakerStage(ControllerConfig config, PersistedState persisted, NetworkTime now) {
        switchboard = new Switchboard(
                config.site(), config.timeScale(), persisted.safety().openBreakers(), now);
        permits = new EnergisePermits(now);
    }

    void observe(CycleInputs inputs, Stages stages) {
        switchboard.observe(inputs.balance(), inputs.now());
    }

    void operate(CycleInputs inputs, Stages stages) {
        Topology topology = inputs.balance().topology();
        NetworkTime now = inputs.now();
        Predicate<SwitchedLine> wanted = line -> shouldBeClosed(line, inputs, stages);
        switchboard.openUnwanted(wanted, now);
        List<Id> ready = switchboard.readyToEnergise(wanted, topology, now);
        var interlocks = new Interlocks(inputs, stages.orders());
        permits.update(inputs.site(), inputs.telemetry(), ready, cpu -> !interlocks.isolates(cpu), now);
        switchboard.closeNext(wanted, permits, topology, now);
    }

    private static boolean shouldBeClosed(SwitchedLine line, CycleInputs inputs, Stages stages) {
        if (stages.orders().mustBeOpen(line.id())) {
            return false;
        }
        Topology topology = inputs.balance().topology();
        return switch (line.kind()) {
            case FEEDER -> !stages.orders().has(line.id(), OperatorAction.OPEN);
            case GRID -> {
                boolean canIsland = stages.gensets.canIsland(inputs.balance());
                yield stages.exchange.grids.shouldBeClosed(line.id(), topology, canIsland, inputs.now());
            }
            case LEADING_TIE, FOLLOWING_TIE -> stages.exchange.ties.shouldBeClosed(line.id(), topology, inputs.now());
        };
    }
}
