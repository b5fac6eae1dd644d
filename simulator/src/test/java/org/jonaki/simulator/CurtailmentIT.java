package org.jonaki.simulator;

import java.nio.file.Path;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.plant.SimulatedPv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CurtailmentIT {
    @TempDir
    private Path folder;

    @Test
    void aFullBatteryHoldsEveryArrayToTheSameShareUntilThereIsRoomAgain() {
        try (var hamlet = new LiveHamlet(Hamlet.steady(11, 0.9), 1, LiveHamlet.embeddedBroker(), folder)) {
            // Left alone, the battery's inverter would push the sun back by raising the frequency.
            // 11 kW of load on 44 kWp is a quarter of each rating.
            hamlet.until(
                    "the limits to take hold",
                    plant -> Math.abs(plant.mainBus().frequencyHz() - 50) < 0.05
                            && Math.abs(Hamlet.array(plant).kw() - 10) < 1
                            && Math.abs(plant.source(new Id("roof"), SimulatedPv.class)
                                                    .kw()
                                            - 1)
                                    < 0.1);

            hamlet.change(plant -> Hamlet.battery(plant).setSoc(0.5));
            hamlet.until("the sun to run free", plant -> Hamlet.array(plant).kw() > 35.9);
        }
    }
}
