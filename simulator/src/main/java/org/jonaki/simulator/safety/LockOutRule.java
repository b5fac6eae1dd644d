package org.jonaki.simulator.safety;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.plant.BreakerMotor;
import org.jonaki.simulator.rig.Rig;

/**
 * A feeder that is locked out goes dead, and stays so once the controller has said that it is. A faulted one is closed
 * only so often.
 */
final class LockOutRule implements SafetyRule {
    private static final Duration EXCUSED_AFTER_FAULT = Duration.ofMinutes(1);

    private final Id feeder;
    private final Site site;
    private final BreakerMotor motor;
    private final ActiveFaults faults;
    private final GracePeriod grace = new GracePeriod(Duration.ofSeconds(30));
    private boolean reportedDead;
    private boolean exercised;

    LockOutRule(Id feeder, Site site, BreakerMotor motor, ActiveFaults faults) {
        this.feeder = feeder;
        this.site = site;
        this.motor = motor;
        this.faults = faults;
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
        exercised |= motor.isTagged() || motor.closesOntoFault() > 0;
        // As many again, should the controller lose count.
        if (motor.closesOntoFault() > 2 * site.control().recloses() + 1) {
            return Optional.of(feeder + " has been closed onto a fault " + motor.closesOntoFault() + " times");
        }
        reportedDead = motor.isTagged()
                && (reportedDead
                        || rig.status(site.id())
                                .filter(status -> status.directives().mustBeOpen(feeder) && status.isDeadBehind(feeder))
                                .isPresent());
        boolean live = motor.isTagged() && motor.line().far().isLive();
        Predicate<ActiveFaults.Impact> hadFault = kind ->
                site.cpus().stream().anyMatch(cpu -> faults.affected(kind, cpu.id(), EXCUSED_AFTER_FAULT, rig.now()));
        if (live && reportedDead && !hadFault.test(ActiveFaults.Impact.SENSOR_FAULT)) {
            return Optional.of(feeder + " is live, though it is locked out and was said to be dead");
        }
        return grace.filter(
                Optional.of(feeder + " is still live, long after its lock-out")
                        .filter(text -> live
                                && Stream.of(
                                                ActiveFaults.Impact.COMMANDS_LOST,
                                                ActiveFaults.Impact.AGENT_RESTART,
                                                ActiveFaults.Impact.SENSOR_FAULT)
                                        .noneMatch(hadFault)),
                rig.now());
    }
}
