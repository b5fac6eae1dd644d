package org.jonaki.simulator.safety;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Predicate;
import org.jonaki.control.snapshot.ControlSnapshot;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.simulator.plant.BreakerMotor;
import org.jonaki.simulator.rig.Rig;
import org.jonaki.simulator.safety.ActiveFaults.Impact;

/**
 * A locked-out feeder goes dead, and stays dead once the controller has reported it dead. A faulted feeder is closed
 * only a limited number of times.
 */
final class LockOutRule extends SafetyRule {
    private static final Duration EXCUSED_AFTER_FAULT = Duration.ofMinutes(1);

    private final Id feeder;
    private final Site site;
    private final BreakerMotor motor;
    private final GracePeriod grace = new GracePeriod(Duration.ofSeconds(30));
    private boolean reportedDead;

    LockOutRule(Site site, BreakerMotor motor, ActiveFaults faults) {
        super(2, faults);
        this.feeder = motor.line().id();
        this.site = site;
        this.motor = motor;
    }

    @Override
    Optional<String> check(Rig rig) {
        exercised |= motor.isTagged() || motor.closesOntoFault() > 0;
        // Twice the setting, in case the controller restarts and loses count.
        if (motor.closesOntoFault() > 2 * site.control().recloses() + 1) {
            return Optional.of(feeder + " has been closed onto a fault " + motor.closesOntoFault() + " times");
        }
        reportedDead = motor.isTagged()
                && (reportedDead
                        || rig.snapshot(site.id()).filter(this::reportsItDead).isPresent());
        boolean live = motor.isTagged() && motor.line().far().isLive();
        NetworkTime now = rig.now();
        if (live && reportedDead && noCpu(cpu -> faults.affected(Impact.SENSOR_FAULT, cpu, EXCUSED_AFTER_FAULT, now))) {
            return Optional.of(feeder + " is live, though it is locked out and was said to be dead");
        }
        return grace.isOver(live && noCpu(cpu -> faults.wasUnreachable(cpu, EXCUSED_AFTER_FAULT, now)), now)
                ? Optional.of(feeder + " is still live, long after its lock-out")
                : Optional.empty();
    }

    private boolean reportsItDead(ControlSnapshot snapshot) {
        return snapshot.orders().mustBeOpen(feeder) && snapshot.isDeadBehind(feeder);
    }

    private boolean noCpu(Predicate<Id> test) {
        return site.cpus().stream().map(Cpu::id).noneMatch(test);
    }
}
