package org.jonaki.simulator.safety;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.plant.Motor;
import org.jonaki.simulator.rig.Rig;

/**
 * A feeder that is locked out goes dead, and stays so once the controller has said that it is. A faulted one is closed
 * only so often.
 */
final class LockOutRule implements Rule {
    private static final Duration AFTERMATH = Duration.ofMinutes(1);

    private final Id feeder;
    private final Site site;
    private final Motor motor;
    private final Troubles troubles;
    private final Patience patience = new Patience(Duration.ofSeconds(30));
    private boolean promised;
    private boolean tried;

    LockOutRule(Id feeder, Site site, Motor motor, Troubles troubles) {
        this.feeder = feeder;
        this.site = site;
        this.motor = motor;
        this.troubles = troubles;
    }

    @Override
    public int number() {
        return 2;
    }

    @Override
    public boolean wasTried() {
        return tried;
    }

    @Override
    public Optional<String> judge(Rig rig) {
        tried |= motor.isTagged() || motor.closingsOnAFault() > 0;
        // As many again, should the controller lose count.
        if (motor.closingsOnAFault() > 2 * site.control().recloses() + 1) {
            return Optional.of(feeder + " has been closed onto a fault " + motor.closingsOnAFault() + " times");
        }
        promised = motor.isTagged()
                && (promised
                        || rig.status(site.id())
                                .filter(status -> status.directives().forbids(feeder) && status.isDeadBehind(feeder))
                                .isPresent());
        boolean live = motor.isTagged() && motor.line().far().isLive();
        Predicate<Troubles.Kind> met =
                kind -> site.cpus().stream().anyMatch(cpu -> troubles.touched(kind, cpu.id(), AFTERMATH, rig.now()));
        if (live && promised && !met.test(Troubles.Kind.SIGHT)) {
            return Optional.of(feeder + " is live, though it is locked out and was said to be dead");
        }
        return patience.outlasted(
                Optional.of(feeder + " is still live, long after its lock-out")
                        .filter(text -> live
                                && Stream.of(Troubles.Kind.COMMAND, Troubles.Kind.MEMORY, Troubles.Kind.SIGHT)
                                        .noneMatch(met)),
                rig.now());
    }
}
