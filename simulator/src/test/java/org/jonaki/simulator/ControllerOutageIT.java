package org.jonaki.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jonaki.simulator.Hamlet.battery;
import static org.jonaki.simulator.Hamlet.genset;

import java.nio.file.Path;
import org.jonaki.simulator.plant.SimulatedGenset;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The controller stops, and its embedded broker with it. */
@Order(1)
class ControllerOutageIT {
    @TempDir
    private Path folder;

    @Test
    void agentsServeAloneThenAgreeWithTheControllerWhenItReturns() {
        try (var hamlet = new LiveHamlet(Hamlet.steady(20, 0), 0.9, LiveHamlet.embeddedBroker(), folder)) {
            hamlet.untilAllAgree();

            hamlet.stopController();
            hamlet.untilEveryLeaseLapses();
            hamlet.change(plant -> battery(plant).setSoc(0.25));
            hamlet.until(
                    "the plant's agent to charge from the genset",
                    plant -> battery(plant).kw() < 0);

            hamlet.change(plant -> battery(plant).setSoc(0.55));
            hamlet.startController();
            hamlet.untilAllAgree();
            hamlet.change(plant -> battery(plant).setSoc(0.98));
            hamlet.until(
                    "the controller to stop the genset",
                    plant -> genset(plant).state() == SimulatedGenset.RunState.AT_REST);

            hamlet.untilAllAgree();
            assertThat(hamlet.switchings()).isEmpty();
            assertThat(hamlet.<Integer>read(plant -> plant.mainBus().blackouts()))
                    .isZero();
        }
    }
}
