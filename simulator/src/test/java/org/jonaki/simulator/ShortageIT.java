package org.jonaki.simulator;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.jonaki.simulator.Hamlet.CRITICAL;
import static org.jonaki.simulator.Hamlet.FANS;
import static org.jonaki.simulator.Hamlet.HEAVY;
import static org.jonaki.simulator.Hamlet.LIGHTING;
import static org.jonaki.simulator.Hamlet.battery;
import static org.jonaki.simulator.Hamlet.genset;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jonaki.control.snapshot.CommandMode;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.server.ControllerSettings;
import org.jonaki.simulator.LiveHamlet.CategoryChange;
import org.jonaki.simulator.plant.SimulatedGenset;
import org.jonaki.testing.Mosquitto;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The genset trips on an evening with the battery low. Everything between plant and controller is a real socket. */
class ShortageIT {
    @TempDir
    private Path folder;

    @AutoClose
    private LiveHamlet hamlet;

    @Test
    void onTheEmbeddedBroker() {
        gensetTripsWithTheBatteryLow(LiveHamlet.embeddedBroker());
        batteryRunsOutAndGensetReturns();
    }

    @Test
    void onMosquittoRestartedInTheMiddle() throws IOException {
        try (var mosquitto = new Mosquitto(folder)) {
            gensetTripsWithTheBatteryLow(new ControllerSettings.External(
                    BrokerUrl.parse(mosquitto.url().toString())));

            mosquitto.kill();
            hamlet.waitFor("the broker to be missed", () -> hamlet.snapshot().mode() == CommandMode.NO_BROKER);
            mosquitto.startAgain();
            hamlet.untilAllAgree();

            batteryRunsOutAndGensetReturns();
        }
    }

    private void gensetTripsWithTheBatteryLow(ControllerSettings.Broker broker) {
        hamlet = new LiveHamlet(Hamlet.steady(20, 0), 0.23, broker, folder);
        hamlet.untilAllAgree();
        hamlet.until("the genset to take load", plant -> genset(plant).kw() > 0);
        assertThat(hamlet.switchings()).isEmpty();

        // 21 kWh above the floor is about an hour of the whole load.
        hamlet.change(plant -> {
            battery(plant).setSoc(0.36);
            genset(plant).trip();
        });

        hamlet.untilSwitched(HEAVY, false);
        assertThat(hamlet.served(LIGHTING)).isEqualTo(1);
    }

    private void batteryRunsOutAndGensetReturns() {
        hamlet.change(plant -> battery(plant).setSoc(0.205));
        hamlet.untilSwitched(LIGHTING, false);
        assertThat(hamlet.served(CRITICAL)).isEqualTo(1);

        hamlet.change(plant -> genset(plant).reset());
        hamlet.untilSwitched(HEAVY, true);

        List<CategoryChange> changes = hamlet.switchings();
        assertThat(changes)
                .extracting(CategoryChange::category, CategoryChange::on)
                .containsExactly(
                        tuple(HEAVY, false),
                        tuple(FANS, false),
                        tuple(LIGHTING, false),
                        tuple(LIGHTING, true),
                        tuple(FANS, true),
                        tuple(HEAVY, true));
        // The site's step is 40 s; a message that is slow by a second of real time takes 20 s off it.
        assertThat(Duration.between(changes.get(3).at(), changes.get(4).at())).isGreaterThan(ofSeconds(20));
        assertThat(Duration.between(changes.get(4).at(), changes.get(5).at())).isGreaterThan(ofSeconds(20));
        assertThat(hamlet.<SimulatedGenset.RunState>read(plant -> genset(plant).state()))
                .isEqualTo(SimulatedGenset.RunState.ON_LOAD);
        assertThat(hamlet.<Integer>read(plant -> plant.mainBus().blackouts())).isZero();
    }
}
