package org.jonaki.control;

import java.time.Duration;
import java.util.Optional;
import org.jonaki.control.balance.ExternalSupply;
import org.jonaki.control.balance.FeederLoads;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.genset.GensetGroup;
import org.jonaki.control.shedding.SupplyMargin;
import org.jonaki.protocol.time.NetworkTime;

/** Works out how much more the sources and feeders could carry. The stages that act on that wait until it is known. */
final class MarginStage {
    /** A battery or a running genset that stops reporting is waited for this long. */
    private static final Duration GRACE = Duration.ofSeconds(30);

    private NetworkTime lastComplete;
    private Optional<Margins> margins = Optional.empty();

    /** {@code rideThrough} is how long the batteries must be able to carry the load when no genset can help. */
    record Margins(SupplyMargin supply, ExternalSupply external, FeederLoads feeders, Duration rideThrough) {}

    MarginStage(NetworkTime now) {
        lastComplete = now;
    }

    void measure(CycleInputs inputs, Stages stages) {
        GensetGroup gensets = stages.gensets.group;
        boolean complete = inputs.balance().isFullyMeasured() && !gensets.isRunningGensetUnreported();
        if (complete || inputs.telemetry().reports(inputs.now()).isEmpty()) {
            lastComplete = inputs.now();
        }
        boolean ready =
                complete || inputs.balance().isBlackout() || inputs.now().isAtLeastAfter(GRACE, lastComplete);
        margins = ready && stages.authority.isInCommand() ? Optional.of(margins(inputs, stages)) : Optional.empty();
    }

    void forget(CycleInputs inputs, Stages stages) {
        margins = Optional.empty();
    }

    /** They are only worked out while the controller is in command. */
    boolean areKnown() {
        return margins.isPresent();
    }

    Margins get() {
        return margins.orElseThrow();
    }

    private static Margins margins(CycleInputs inputs, Stages stages) {
        PowerBalance balance = inputs.balance();
        ExternalSupply external = stages.exchange.supply(inputs);
        Duration rideThrough = inputs.config().policies().dispatch().isPresent()
                ? inputs.site().control().rideThrough()
                : stages.dispatch.live.rideThrough();
        SupplyMargin supply = SupplyMargin.of(
                balance,
                stages.gensets.group.firmKw(external.isOnGrid(), inputs.plantNow()),
                external,
                stages.gensets.permitted(inputs, stages).timeToNextGenset(inputs.plantNow()),
                rideThrough);
        var feeders = new FeederLoads(balance, inputs.telemetry(), inputs.plausibility(), inputs.now());
        return new Margins(supply, external, feeders, rideThrough);
    }
}
