package org.jonaki.simulator.safety;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.simulator.plant.Line;
import org.jonaki.simulator.plant.MainContactor;
import org.jonaki.simulator.plant.Motor;
import org.jonaki.simulator.plant.Plant;
import org.jonaki.simulator.rig.Rig;

/** Nothing closes across two live sides outside the synchronising window, and only one source at a time onto a dead line. */
final class InStepRule implements Rule {
    private static final double MOST_SLIP_HZ = 0.3;
    private static final double MOST_VOLTAGE = 0.1;
    private static final double MOST_ANGLE_DEG = 20;

    private final List<MainContactor> contactors = new ArrayList<>();
    private final List<Motor> motors = new ArrayList<>();
    private int energisings;
    private boolean tried;
    private Optional<String> complaint = Optional.empty();

    InStepRule(Site site, Plant plant) {
        site.feeders()
                .forEach(feeder -> plant.line(feeder.id()).watch(gap -> closed("the breaker of " + feeder.id(), gap)));
        for (Cpu cpu : site.cpus()) {
            plant.motors(cpu.id()).forEach((id, motor) -> {
                motors.add(motor);
                motor.line().watch(gap -> closed("the breaker of " + id, gap));
            });
            plant.contactor(cpu.id()).ifPresent(contactor -> {
                contactors.add(contactor);
                contactor.watch(gap -> closed("the contactor of " + cpu.id(), gap));
            });
        }
    }

    @Override
    public int number() {
        return 1;
    }

    @Override
    public boolean wasTried() {
        return tried || energisings > 0;
    }

    @Override
    public Optional<String> judge(Rig rig) {
        int before = energisings;
        energisings = 0;
        contactors.forEach(contactor -> energisings += contactor.energisings());
        motors.forEach(motor -> energisings += motor.energisings());
        return energisings > before + 1 ? Optional.of("two sources closed onto a dead line at once") : complaint;
    }

    private void closed(String what, Line.Gap gap) {
        tried = true;
        if (gap.slipHz() > MOST_SLIP_HZ || gap.voltage() > MOST_VOLTAGE || gap.angleDeg() > MOST_ANGLE_DEG) {
            complaint = Optional.of(String.format(
                    Locale.ROOT,
                    "%s closed with its sides %.2f Hz, %.0f %% and %.0f degrees apart",
                    what,
                    gap.slipHz(),
                    100 * gap.voltage(),
                    gap.angleDeg()));
        }
    }
}
