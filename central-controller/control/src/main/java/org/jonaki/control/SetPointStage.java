package org.jonaki.control;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.balance.PowerLimits;
import org.jonaki.control.balance.SecondaryControl;
import org.jonaki.control.genset.UnitCommitment;
import org.jonaki.model.site.Genset;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Readings;

/** Sets the power limits and droop trims that make the sources share the load as has been decided. */
final class SetPointStage {
    private PowerLimits limits = PowerLimits.NONE;
    private List<Order> trims = List.of();

    void shareLoad(CycleInputs inputs, Stages stages) {
        PowerBalance balance = inputs.balance();
        MarginStage.Margins margins = stages.margins.get();
        UnitCommitment commitment = stages.gensets.commitment();
        Map<Genset, Double> gensetKw = stages.gensets.group.loadingKw(commitment, inputs.plantNow());
        double inflowKw = margins.external().wantedKw(commitment.gridKw());
        Optional<Readings> syncTarget = stages.breakers.switchboard.syncTarget(balance.topology());
        limits = PowerLimits.of(balance, gensetKw, margins.external(), inflowKw, margins.feeders());
        trims = new SecondaryControl(balance, gensetKw, margins.external().frequencyLeader(), inflowKw, syncTarget)
                .orders();
    }

    PowerLimits limits() {
        return limits;
    }

    List<Order> trims() {
        return trims;
    }
}
