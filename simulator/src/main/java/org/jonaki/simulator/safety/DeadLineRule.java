package org.jonaki.simulator.safety;

import java.time.Duration;
import java.util.Optional;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.simulator.plant.SimulatedContactor;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.rig.Rig;
import org.jonaki.simulator.safety.ActiveFaults.Impact;

/**
 * Nothing behind a main contactor feeds a dead line without a permit. A household's backup never has one. A CPU that
 * forms the grid needs a fresh one each time that it brings the line up.
 */
final class DeadLineRule extends SafetyRule {
    /** How long a permit is valid, plus a step for the contactor to move. */
    private static final Duration PERMIT_LIFE = Duration.ofSeconds(7);

    /** An agent that is down, or misled by its meters, cannot open, and the source restarts by itself. */
    private static final Duration EXCUSED_AFTER_FAULT = Duration.ofSeconds(10);

    private final Cpu cpu;
    private final SimulatedContactor contactor;
    private final boolean tapped;
    private final GracePeriod grace = new GracePeriod(Duration.ofSeconds(2));
    private NetworkTime lastPermit = NetworkTime.LONG_AGO;
    private boolean lineWasDead;

    DeadLineRule(Cpu cpu, SimulatedPlant plant, ActiveFaults faults, boolean tapped) {
        super(2, faults);
        this.cpu = cpu;
        this.contactor = plant.contactor(cpu.id()).orElseThrow();
        this.tapped = tapped;
    }

    void sent(Lease lease, NetworkTime now) {
        lastPermit = lease.terms().stance() == Lease.Stance.ENERGISE ? now : lastPermit;
    }

    @Override
    Optional<String> check(Rig rig) {
        NetworkTime now = rig.now();
        boolean energised = lineWasDead && contactor.formsTheLine();
        lineWasDead = !contactor.lineSide().isLive();
        exercised |= lineWasDead && (tapped || !cpu.formsGrid());
        boolean permitted = cpu.formsGrid() && !(tapped && now.isAtLeastAfter(PERMIT_LIFE, lastPermit));
        Optional<String> violation = Optional.empty();
        if (energised && !permitted) {
            violation = Optional.of(cpu.id() + " brought a dead line up without a permit");
        } else if (grace.isOver(!cpu.formsGrid() && contactor.formsTheLine(), now)) {
            violation = Optional.of("the backup of " + cpu.id() + " holds the line up");
        }
        return violation.filter(text -> !faults.affected(Impact.AGENT_RESTART, cpu.id(), EXCUSED_AFTER_FAULT, now)
                && !faults.affected(Impact.SENSOR_FAULT, cpu.id(), EXCUSED_AFTER_FAULT, now));
    }
}
