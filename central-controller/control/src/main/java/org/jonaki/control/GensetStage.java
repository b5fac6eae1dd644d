package org.jonaki.control;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.jonaki.control.balance.PowerBalance;
import org.jonaki.control.dispatch.LiveDispatch;
import org.jonaki.control.genset.GensetGroup;
import org.jonaki.control.genset.GensetRotation;
import org.jonaki.control.genset.GensetSequence;
import org.jonaki.control.genset.ReserveCheck;
import org.jonaki.control.genset.UnitCommitment;
import org.jonaki.control.shedding.LoadBudget;
import org.jonaki.control.state.PersistedState;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.protocol.time.PlantTime;

/** Decides which gensets run, and takes each through its start and stop. */
final class GensetStage {
    /** A longer gap between cycles is a stall, of which nothing is known. */
    private static final Duration MAX_STEP = Duration.ofMinutes(15);

    final GensetGroup group;
    private PlantTime countedUntil;
    private UnitCommitment commitment = UnitCommitment.NONE;

    GensetStage(ControllerConfig config, PersistedState persisted, NetworkTime now) {
        group = GensetGroup.of(config.site(), persisted.safety().gensetFailures(), persisted.runHours());
        countedUntil = config.timeScale().plantTime(now);
    }

    void observe(CycleInputs inputs, Stages stages) {
        Duration step = Collections.min(List.of(inputs.plantNow().since(countedUntil), MAX_STEP));
        group.observe(inputs.balance(), stages.orders(), step, inputs.plantNow(), inputs.timeScale());
        countedUntil = inputs.plantNow();
    }

    /** Starts from dispatch's proposal, adds the other duties, and then enough gensets to cover the next minutes. */
    void startAndStop(CycleInputs inputs, Stages stages) {
        PlantTime now = inputs.plantNow();
        MarginStage.Margins margins = stages.margins.get();
        LiveDispatch dispatch = stages.dispatch.live;
        LoadBudget budget = stages.dispatch.budget(inputs, stages);
        GensetGroup permitted = permitted(inputs, stages);
        UnitCommitment withDuties = new GensetRotation(inputs.balance(), permitted, stages.orders(), inputs.time())
                .complete(dispatch.commitment(), now);
        var reserve = new ReserveCheck(
                inputs.balance(),
                dispatch.aboutToShedKw(budget),
                margins.external(),
                margins.rideThrough(),
                inputs.timeScale());
        double toRestoreKw = stages.shedding.loads.toRestoreKw(margins.supply(), budget, inputs.now());
        commitment = reserve.check(withDuties, permitted, toRestoreKw, now);
        group.startAndStop(commitment, permitted, now);
    }

    /** Those that their timetables allow to run now. */
    GensetGroup permitted(CycleInputs inputs, Stages stages) {
        return group.permittedAt(inputs.time(), inputs.site().timezone(), stages.orders());
    }

    /** Whether the village's own sources could carry it with the grid open. */
    boolean canIsland(PowerBalance balance) {
        return group.all().stream().anyMatch(GensetSequence::isOnLoad)
                || (commitment.kw().isEmpty() && !balance.storage().batteries().isEmpty());
    }

    UnitCommitment commitment() {
        return commitment;
    }
}
