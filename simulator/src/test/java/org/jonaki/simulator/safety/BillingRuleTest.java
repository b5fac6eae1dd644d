package org.jonaki.simulator.safety;

import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.Intervals;
import org.jonaki.simulator.Hamlet;
import org.jonaki.simulator.scenario.Simulation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rule must be able to fail. */
class BillingRuleTest {
    private static final Id HOUSE = new Id("house-2");

    @ParameterizedTest
    @ValueSource(longs = {0, 500})
    void anIntervalThatIsNotWhatTheMeterCountedBreaksIt(long kwh) throws IOException {
        try (Simulation simulation = Simulation.inVirtualTime(
                Hamlet.scenario(Hamlet.SITE, "start: \"19:01\"\nduration: 1h\nstep: 10s\npeak_load_kw: 20")
                        .setup())) {
            IntStream.range(0, 30).forEach(step -> simulation.step());
            Instant now = simulation.rig().plant().time();
            // It takes the number of the real one, which is then passed over as a repeat.
            var forged =
                    new Interval(2, now, ofMinutes(1), new Interval.Energy(1_000 * kwh, 0, 0, 1_000 * kwh), Set.of());
            simulation
                    .rig()
                    .billingProbe()
                    .orElseThrow()
                    .service(Hamlet.SITE.id())
                    .add(List.of(new Intervals(Hamlet.SITE.id(), HOUSE, HOUSE, List.of(forged))), now);

            IntStream.range(0, 200).forEach(step -> simulation.step());

            assertThat(simulation.violations())
                    .singleElement()
                    .satisfies(violation ->
                            assertThat(violation.toString()).contains("house-2", "but its meter had counted"));
        }
    }
}
