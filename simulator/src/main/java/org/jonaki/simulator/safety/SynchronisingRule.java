package org.jonaki.simulator.safety;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.simulator.plant.BreakerMotor;
import org.jonaki.simulator.plant.PowerLine;
import org.jonaki.simulator.plant.SimulatedContactor;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.rig.Rig;

/**
 * Nothing closes across two live sides outside the synchronising window. Only one source at a time closes onto a dead
 * line.
 */
final class SynchronisingRule extends SafetyRule {
    private static final double MAX_SLIP_HZ = 0.3;
    private static final double MAX_VOLTAGE_PU = 0.1;
    private static final double MAX_ANGLE_DEG = 20;

    private final List<SimulatedContactor> contactors = new ArrayList<>();
    private final List<BreakerMotor> motors = new ArrayList<>();
    private int energisings;
    private Optional<String> violation = Optional.empty();

    SynchronisingRule(Site site, SimulatedPlant plant, ActiveFaults faults) {
        super(1, faults);
        site.feeders()
                .forEach(feeder -> plant.line(feeder.id())
                        .onLiveClose(difference -> checkClose("the breaker of " + feeder.id(), difference)));
        for (Cpu cpu : site.cpus()) {
            plant.motors(cpu.id()).forEach((id, motor) -> {
                motors.add(motor);
                motor.line().onLiveClose(difference -> checkClose("the breaker of " + id, difference));
            });
            plant.contactor(cpu.id()).ifPresent(contactor -> {
                contactors.add(contactor);
                contactor.onLiveClose(difference -> checkClose("the contactor of " + cpu.id(), difference));
            });
        }
    }

    @Override
    Optional<String> check(Rig rig) {
        int before = energisings;
        energisings = 0;
        contactors.forEach(contactor -> energisings += contactor.energisings());
        motors.forEach(motor -> energisings += motor.energisings());
        exercised |= energisings > 0;
        return energisings > before + 1 ? Optional.of("two sources closed onto a dead line at once") : violation;
    }

    private void checkClose(String switchName, PowerLine.SyncDifference difference) {
        exercised = true;
        if (difference.slipHz() > MAX_SLIP_HZ
                || difference.voltagePu() > MAX_VOLTAGE_PU
                || difference.angleDeg() > MAX_ANGLE_DEG) {
            violation = Optional.of(String.format(
                    Locale.ROOT,
                    "%s closed with its sides %.2f Hz, %.0f %% and %.0f degrees apart",
                    switchName,
                    difference.slipHz(),
                    100 * difference.voltagePu(),
                    difference.angleDeg()));
        }
    }
}
