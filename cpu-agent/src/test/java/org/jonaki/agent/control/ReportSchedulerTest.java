package org.jonaki.agent.control;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import org.jonaki.protocol.Presence;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Reading;
import org.jonaki.protocol.SourceState;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ReportSchedulerTest {
    private final AgentBench agent = new AgentBench("house");
    private int before;
    private int renewals = 1;

    @BeforeEach
    void takeALease() {
        agent.deliver(agent.lease(1, 1));
        before = agent.reports.size();
    }

    @Test
    void aQuietCpuReportsOnlyOnItsHeartbeatEvenWhenRenewed() {
        agent.meterReads(1_010);
        agent.deliver(agent.lease(1, 2));
        agent.run(ofSeconds(30));

        assertThat(agent.reports).hasSize(before + 3);
    }

    @Test
    void aRestlessLoadIsReportedOnceASecond() {
        for (int step = 1; step <= 25; step++) {
            agent.meterReads(1_000 + 500 * step);
            agent.run(ofMillis(200));
        }

        assertThat(agent.reports).hasSize(before + 5);
    }

    @Test
    void aLoadThatStaysRestlessIsReportedEveryEightSeconds() {
        flickerFor(120);
        before = agent.reports.size();

        flickerFor(80);

        assertThat(agent.reports).hasSize(before + 10);
    }

    private void flickerFor(int seconds) {
        for (int second = 0; second < seconds; second++) {
            agent.deliver(agent.lease(1, ++renewals));
            agent.meterReads(1_000 + 100 * (second % 20));
            agent.run(ofSeconds(1));
        }
    }

    @Test
    void aTripAndAControllersBirthAreAnsweredAtOnce() {
        agent.sourcesRead(0.5, 10, SourceState.FAULT, 0);
        agent.deliver();
        agent.deliver(new Presence.OfController(AgentBench.GRID, true));

        assertThat(agent.reports).hasSize(before + 2);
    }

    @Test
    void aSilentMetersValueTurnsStaleAndThenUnavailableButNeverZero() {
        agent.samples.remove(AgentBench.METER);

        agent.run(ofSeconds(3));
        assertThat(agent.lastReport().meter().get(Quantity.POWER_W)).isEqualTo(new Reading.Stale(1_000));
        agent.run(ofSeconds(22));
        assertThat(agent.lastReport().meter().get(Quantity.POWER_W)).isEqualTo(Reading.Missing.UNAVAILABLE);
        assertThat(agent.lastReport().meter().get(Quantity.SOC)).isEqualTo(Reading.Missing.NOT_FITTED);
    }
}
