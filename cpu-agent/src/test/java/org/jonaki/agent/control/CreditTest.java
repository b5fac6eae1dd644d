package org.jonaki.agent.control;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jonaki.protocol.Credit;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CreditTest {
    private final AgentBench house = new AgentBench("house");

    @BeforeEach
    void runOutOfCredit() {
        house.deliver(house.lease(1, 1, terms(new Credit(true, Set.of(AgentBench.HEAVY, new Id("tv"))))));
    }

    @Test
    void whatIsBarredIsOffAndIsNotReportedAsShed() {
        assertThat(house.outputs.shed()).containsExactly(AgentBench.HEAVY);
        assertThat(house.lastReport().local().barred()).containsExactly(AgentBench.HEAVY);
        assertThat(house.lastReport().shed()).isEmpty();
        assertThat(house.lastReport().served()).containsExactlyInAnyOrder(AgentBench.LIGHTING, AgentBench.FANS);
    }

    @Test
    void itStaysOffWithNoControllerAndThroughAPowerCutUntilALeaseSaysOtherwise() {
        house.run(ofMinutes(30));
        assertThat(house.leased).isFalse();
        assertThat(house.outputs.shed()).containsExactly(AgentBench.HEAVY);

        house.boot(new RetainedState(Optional.empty(), 0, Set.of(AgentBench.HEAVY)));
        assertThat(house.outputs.shed()).containsExactly(AgentBench.HEAVY);
        house.run(ofMinutes(30));
        assertThat(house.outputs.shed()).containsExactly(AgentBench.HEAVY);

        house.deliver(house.lease(2, 1, terms(Credit.GOOD)));
        assertThat(house.outputs.shed()).isEmpty();
    }

    private static Lease.Terms terms(Credit credit) {
        return new Lease.Terms(ofSeconds(40), ofSeconds(10), Set.of(), List.of(), Lease.Stance.USUAL, credit);
    }
}
