package org.jonaki.agent.control;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.jonaki.protocol.SourceState.FAULT;
import static org.jonaki.protocol.SourceState.MANUAL;
import static org.jonaki.protocol.SourceState.RUNNING;
import static org.jonaki.protocol.SourceState.STOPPED;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jonaki.agent.AgentConfigs;
import org.jonaki.agent.device.DeviceSample;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.SourceState;
import org.junit.jupiter.api.Test;

class GensetFallbackTest {
    private static final Order RUN = new Order.Run(AgentBench.GENSET, true);
    private static final Order STOP = new Order.Run(AgentBench.GENSET, false);

    private final AgentBench agent = new AgentBench("plant");

    @Test
    void startsOnALowOrAnOverworkedBattery() {
        assertThat(ordersWhen(0.31, 10, STOPPED, 0)).isEmpty();
        assertThat(ordersWhen(0.30, 10, STOPPED, 0)).containsExactly(RUN);
        assertThat(ordersWhen(0.90, 46, STOPPED, 0)).containsExactly(RUN);
    }

    @Test
    void startsInABlackoutThoughTheBatteryIsSilent() {
        var plant = new AgentBench(AgentConfigs.of("""
                forms_grid: true
                meter: {profile: eastron-sdm230, LINE, unit: 1}
                sources:
                  - {id: battery, kind: battery, profile: sunspec, LINE, unit: 2, rated_kw: 50}
                  - {id: diesel, kind: genset, profile: deep-sea-gencomm, LINE, unit: 3, rated_kw: 30}
                """), Map.of());
        plant.samples.put(AgentBench.GENSET, new DeviceSample(STOPPED, Readings.NONE));
        plant.reads(AgentBench.METER, 0, 0, 0);

        plant.run(ofMinutes(6));

        assertThat(plant.outputs.orders()).containsExactly(RUN);
    }

    @Test
    void chargesSoThatTheGensetCarriesFourFifthsOfItsRating() {
        assertThat(ordersWhen(0.4, 10, RUNNING, 0)).containsExactly(new Order.Limit(AgentBench.BATTERY, -14_000));
    }

    @Test
    void keepsTheMinimumRunAndRest() {
        ordersWhen(0.7, -14, RUNNING, 24);
        agent.run(ofMinutes(14));
        assertThat(agent.outputs.orders()).doesNotContain(STOP);
        agent.run(ofMinutes(1));
        assertThat(agent.outputs.orders()).contains(STOP);

        ordersWhen(0.2, 10, STOPPED, 0);
        agent.run(ofMinutes(4));
        assertThat(agent.outputs.orders()).isEmpty();
        agent.run(ofMinutes(1));
        assertThat(agent.outputs.orders()).containsExactly(RUN);
    }

    @Test
    void withdrawsItsRequestFromAGensetThatIsTrippedOrOutOfAutoUnlessItIsRunByHand() {
        assertThat(ordersWhen(0.2, 10, FAULT, 0)).containsExactly(STOP);
        assertThat(ordersWhen(0.2, 10, MANUAL, 0)).containsExactly(STOP);
        assertThat(ordersWhen(0.2, 0, MANUAL, 10)).isEmpty();
    }

    @Test
    void startsTheSpareOnlyWhenOneIsNotEnough() {
        agent.samples.put(AgentBench.SPARE, new DeviceSample(STOPPED, Readings.NONE.with(Quantity.POWER_W, 0)));
        var spare = new Order.Run(AgentBench.SPARE, true);

        assertThat(ordersWhen(0.25, -4, RUNNING, 24)).doesNotContain(spare);
        assertThat(ordersWhen(0.25, 8, RUNNING, 24)).contains(spare);
    }

    @Test
    void tellsHowLongAGensetHasRestedOnlyIfItSawItStop() {
        assertThat(spellS()).isEmpty();

        ordersWhen(0.9, 0, RUNNING, 10);
        ordersWhen(0.9, 10, STOPPED, 0);
        agent.run(ofSeconds(90));

        assertThat(spellS()).hasValue(90);
    }

    private OptionalDouble spellS() {
        return agent.lastReport()
                .source(AgentBench.GENSET)
                .orElseThrow()
                .readings()
                .valid(Quantity.SPELL_S);
    }

    @Test
    void leavesTheGensetAsItIsWhenTheBatteryIsSilent() {
        agent.samples.remove(AgentBench.BATTERY);
        agent.run(ofSeconds(5));

        assertThat(agent.outputs.orders()).isEmpty();
    }

    private List<Order> ordersWhen(double soc, double batteryKw, SourceState genset, double gensetKw) {
        agent.sourcesRead(soc, batteryKw, genset, gensetKw);
        agent.deliver();
        return agent.outputs.orders();
    }
}
