package org.jonaki.agent.control;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.jonaki.agent.control.AgentBench.FANS;
import static org.jonaki.agent.control.AgentBench.HEAVY;
import static org.jonaki.agent.control.AgentBench.LIGHTING;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Report;
import org.junit.jupiter.api.Test;

class LeaseFollowingTest {
    private final AgentBench agent = new AgentBench("house");

    @Test
    void shedsWhatTheLeaseNamesAndSaysSoAtOnce() {
        agent.deliver(agent.lease(1, 1, HEAVY, new Id("no-relay-here")));

        assertThat(agent.outputs.shed()).containsExactly(HEAVY);
        assertThat(agent.lastReport().following()).contains(new Lease.Ref(1, 1));
        assertThat(agent.lastReport().served()).containsExactlyInAnyOrder(LIGHTING, FANS);
    }

    @Test
    void aDelayedLeaseLapsesNoLaterForIt() {
        Lease delayed = agent.lease(1, 1, HEAVY);
        agent.run(ofSeconds(30));
        agent.deliver(delayed);
        agent.run(ofMillis(9_800));
        assertThat(agent.leased).isTrue();

        agent.run(ofMillis(200));
        assertThat(agent.leased).isFalse();
        assertThat(agent.lastReport().following()).isEmpty();
    }

    @Test
    void aLeaseThatComesTooLateNeverActs() {
        Lease late = agent.lease(1, 1, HEAVY);
        agent.run(ofSeconds(40));
        agent.deliver(late);

        assertThat(agent.outputs.shed()).isEmpty();
    }

    @Test
    void anOvertakenLeaseOrAnOlderControllersNeverActs() {
        Lease overtaken = agent.lease(2, 1, HEAVY);
        agent.deliver(agent.lease(2, 2));
        agent.deliver(overtaken, agent.lease(1, 99, FANS));

        assertThat(agent.outputs.shed()).isEmpty();
    }

    @Test
    void aLeaseForAnotherCpuMicrogridOrBootNeverActs() {
        Lease mine = agent.lease(1, 1, HEAVY);
        var other = new Id("other");

        agent.deliver(
                new Lease(mine.microgrid(), other, mine.ref(), mine.answers(), mine.terms()),
                new Lease(other, mine.cpu(), mine.ref(), mine.answers(), mine.terms()),
                new Lease(mine.microgrid(), mine.cpu(), mine.ref(), new Report.Ref(other, 1), mine.terms()));

        assertThat(agent.leased).isFalse();
    }

    @Test
    void followsARestartedControllerAtOnceAndARebuiltOneAfterTheLapse() {
        agent.deliver(agent.lease(7, 500));
        agent.deliver(agent.lease(8, 1, HEAVY));
        assertThat(agent.outputs.shed()).containsExactly(HEAVY);

        agent.run(ofSeconds(41));
        agent.deliver(agent.lease(1, 1, FANS));
        assertThat(agent.outputs.shed()).containsExactly(FANS);
    }

    @Test
    void afterALapseLoadsReturnOneByOneMostImportantFirst() {
        agent.deliver(agent.lease(1, 1, FANS, HEAVY));
        agent.run(ofSeconds(39));
        assertThat(agent.outputs.shed()).containsExactlyInAnyOrder(FANS, HEAVY);

        secondsUntilServed(agent, FANS);
        assertThat(agent.outputs.shed()).containsExactly(HEAVY);
        assertThat(secondsUntilServed(agent, HEAVY)).isBetween(29, 31);
    }

    @Test
    void aVillageWhoseLeasesLapseTogetherDoesNotSwitchTogether() {
        Map<Integer, Long> housesBySecond = IntStream.rangeClosed(10, 33)
                .mapToObj(house -> new AgentBench("house-" + house))
                .peek(house -> house.deliver(house.lease(1, 1, HEAVY)))
                .collect(Collectors.groupingBy(house -> secondsUntilServed(house, HEAVY), Collectors.counting()));

        assertThat(housesBySecond.values()).allMatch(houses -> houses <= 3);
    }

    private static int secondsUntilServed(AgentBench house, Id category) {
        int seconds = 0;
        for (; house.outputs.shed().contains(category) && seconds < 100; seconds++) {
            house.run(ofSeconds(1));
        }
        return seconds;
    }
}
