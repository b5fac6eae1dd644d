package org.jonaki.simulator.safety;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.Hamlet;
import org.jonaki.simulator.plant.SimulatedContactor;
import org.jonaki.simulator.scenario.Scenario;
import org.jonaki.simulator.scenario.Simulation;
import org.junit.jupiter.api.Test;

/** Pins that are driven wrongly on purpose, which the checker must catch. The bazaar's line is dead from 10 s to 60 s. */
class ContactorRulesTest {
    private static final Site SITE = SiteFile.read(Path.of("examples/sites/backup-village.yaml"));
    private static final String LINE_DIES = "{at: 10s, do: open, target: bazaar, for: 50s}";

    @Test
    void aBackupThatGoesOnFeedingADeadLine() {
        assertThat(violations(LINE_DIES, "clinic", 0, SimulatedContactor.Signal.CLOSE, SimulatedContactor.Signal.FORM))
                .containsExactly("2: the backup of clinic holds the line up");
    }

    @Test
    void aBackupThatClosesOntoADeadLine() {
        assertThat(violations(LINE_DIES, "clinic", 30, SimulatedContactor.Signal.CLOSE))
                .first()
                .isEqualTo("2: clinic brought a dead line up without a permit");
    }

    @Test
    void aPowerHouseThatClosesOntoADeadLineWithNoPermit() {
        String blackout = "{at: 5s, do: controller-down}, {at: 10s, do: trip, target: battery, for: 1s}";

        assertThat(violations(blackout, "plant", 60, SimulatedContactor.Signal.ENERGISE))
                .containsExactly("2: plant brought a dead line up without a permit");
    }

    @Test
    void aContactorThatClosesPastItsSyncCheck() {
        assertThat(violations(LINE_DIES, "clinic", 65, SimulatedContactor.Signal.CLOSE))
                .first()
                .asString()
                .startsWith("1: the contactor of clinic closed with its sides");
    }

    @Test
    void nothingWhenTheAgentsAreLeftToIt() {
        assertThat(violations(LINE_DIES, "clinic", 0)).isEmpty();
    }

    private static List<String> violations(String events, String cpu, int fromS, SimulatedContactor.Signal... forced) {
        Scenario scenario =
                Hamlet.scenario(SITE, "start: \"19:00\"\nduration: 1h\nbattery_soc: 0.8\nevents: [" + events + "]");
        try (Simulation simulation = Simulation.inVirtualTime(scenario.setup())) {
            scenario.events().forEach(simulation::schedule);
            SimulatedContactor contactor =
                    simulation.rig().plant().contactor(new Id(cpu)).orElseThrow();
            for (int step = 0; step < 400; step++) {
                if (step >= 5 * fromS) {
                    Stream.of(forced).forEach(signal -> contactor.set(signal, true));
                }
                simulation.step();
            }
            return simulation.violations().stream()
                    .map(violation -> violation.rule() + ": " + violation.description())
                    .toList();
        }
    }
}
