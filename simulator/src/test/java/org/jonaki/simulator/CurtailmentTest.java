package org.jonaki.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.plant.SolarArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CurtailmentTest {
    @TempDir
    private Path folder;

    @Test
    void aFullBatteryHoldsEveryArrayToTheSameShareUntilThereIsRoomAgain() {
        try (var hamlet = new LiveHamlet(Hamlet.steady(11, 0.9), 1, LiveHamlet.embeddedBroker(), folder)) {
            // Left alone, the battery's inverter would push the sun back by raising the frequency.
            hamlet.until(
                    "the limits to take hold", plant -> Math.abs(plant.mainBus().frequencyHz() - 50) < 0.05);

            // 11 kW of load on 44 kWp is a quarter of each rating.
            assertThat(hamlet.<Double>look(plant -> Hamlet.array(plant).kw())).isCloseTo(10, within(1.0));
            assertThat(hamlet.<Double>look(plant ->
                            plant.source(new Id("roof"), SolarArray.class).kw()))
                    .isCloseTo(1, within(0.1));

            hamlet.change(plant -> Hamlet.battery(plant).setSoc(0.5));
            hamlet.until("the sun to run free", plant -> Hamlet.array(plant).kw() > 35.9);
        }
    }
}
