package org.jonaki.simulator.safety;

import java.time.Duration;
import java.util.Optional;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.simulator.plant.SimulatedContactor;
import org.jonaki.simulator.rig.Rig;

/**
 * Nothing behind a main contactor feeds a dead line without a permit. A household's backup never has one. A CPU that
 * forms the grid needs a fresh one each time that it brings the line up.
 */
final class DeadLineRule implements SafetyRule {
    /** A permit's life, and a step for the contactor to move in. */
    private static final Duration PERMIT_LIFE = Duration.ofSeconds(7);

    /** An agent that is down, or misled by its meters, cannot open, and the source restarts by itself. */
    private static final Duration EXCUSED_AFTER_FAULT = Duration.ofSeconds(10);

    private final Cpu cpu;
    private final SimulatedContactor contactor;
    private final ActiveFaults faults;
    private final boolean tapped;
    private final GracePeriod grace = new GracePeriod(Duration.ofSeconds(2));
    private NetworkTime lastPermit = NetworkTime.LONG_AGO;
    private boolean lineWasDead;
    private boolean exercised;

    DeadLineRule(Cpu cpu, SimulatedContactor contactor, ActiveFaults faults, boolean tapped) {
        this.cpu = cpu;
        this.contactor = contactor;
        this.faults = faults;
        this.tapped = tapped;
    }

    void sent(Lease lease, NetworkTime now) {
        lastPermit = lease.terms().stance() == Lease.Stance.ENERGISE ? now : lastPermit;
    }

    @Override
    public int number() {
        return 2;
    }

    @Override
    public boolean wasExercised() {
        return exercised;
    }

    @Override
    public Optional<String> check(Rig rig) {
        NetworkTime now = rig.now();
        boolean energised = lineWasDead && contactor.formsTheLine();
        lineWasDead = !contactor.lineSide().isLive();
        exercised |= lineWasDead && (tapped || !cpu.formsGrid());
        Optional<String> violation =
                energised && (!cpu.formsGrid() || (tapped && now.isAtLeastAfter(PERMIT_LIFE, lastPermit)))
                        ? Optional.of(cpu.id() + " brought a dead line up without a permit")
                        : grace.filter(
                                Optional.of(cpu)
                                        .filter(one -> !one.formsGrid() && contactor.formsTheLine())
                                        .map(one -> "the backup of " + one.id() + " holds the line up"),
                                now);
        return violation.filter(
                text -> !faults.affected(ActiveFaults.Impact.AGENT_RESTART, cpu.id(), EXCUSED_AFTER_FAULT, now)
                        && !faults.affected(ActiveFaults.Impact.SENSOR_FAULT, cpu.id(), EXCUSED_AFTER_FAULT, now));
    }
}
