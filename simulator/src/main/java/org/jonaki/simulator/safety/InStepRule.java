package org.jonaki.simulator.safety;

import java.util.Locale;
import java.util.Optional;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.plant.Line;
import org.jonaki.simulator.plant.Plant;
import org.jonaki.simulator.rig.Rig;

/** Nothing closes across two live sides outside the synchronising window. */
final class InStepRule implements Rule {
    private static final double MOST_SLIP_HZ = 0.3;
    private static final double MOST_VOLTAGE = 0.1;
    private static final double MOST_ANGLE_DEG = 20;

    private boolean tried;
    private Optional<String> complaint = Optional.empty();

    InStepRule(Plant plant) {
        plant.site().feeders().forEach(feeder -> plant.line(feeder.id()).watch(gap -> closed(feeder.id(), gap)));
    }

    @Override
    public int number() {
        return 1;
    }

    @Override
    public boolean wasTried() {
        return tried;
    }

    @Override
    public Optional<String> judge(Rig rig) {
        return complaint;
    }

    private void closed(Id feeder, Line.Gap gap) {
        tried = true;
        if (gap.slipHz() > MOST_SLIP_HZ || gap.voltage() > MOST_VOLTAGE || gap.angleDeg() > MOST_ANGLE_DEG) {
            complaint = Optional.of(String.format(
                    Locale.ROOT,
                    "the breaker of %s closed with its sides %.2f Hz, %.0f %% and %.0f degrees apart",
                    feeder,
                    gap.slipHz(),
                    100 * gap.voltage(),
                    gap.angleDeg()));
        }
    }
}
