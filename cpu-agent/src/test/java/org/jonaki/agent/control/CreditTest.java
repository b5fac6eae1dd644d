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
    private final Bench house = new Bench("house");

    @BeforeEach
    void runOutOfCredit() {
        house.deliver(house.lease(1, 1, terms(new Credit(true, Set.of(Bench.HEAVY, new Id("tv"))))));
    }

    @Test
    void whatIsBarredIsOffAndIsNotReportedAsShed() {
        assertThat(house.commands.shed()).containsExactly(Bench.HEAVY);
        assertThat(house.lastReport().local().barred()).containsExactly(Bench.HEAVY);
        assertThat(house.lastReport().shed()).isEmpty();
        assertThat(house.lastReport().served()).containsExactlyInAnyOrder(Bench.LIGHTING, Bench.FANS);
    }

    @Test
    void itStaysOffWithNoControllerAndThroughAPowerCutUntilALeaseSaysOtherwise() {
        house.run(ofMinutes(30));
        assertThat(house.leased).isFalse();
        assertThat(house.commands.shed()).containsExactly(Bench.HEAVY);

        house.boot(new Keepsake(Optional.empty(), 0, Set.of(Bench.HEAVY)));
        assertThat(house.commands.shed()).containsExactly(Bench.HEAVY);
        house.run(ofMinutes(30));
        assertThat(house.commands.shed()).containsExactly(Bench.HEAVY);

        house.deliver(house.lease(2, 1, terms(Credit.GOOD)));
        assertThat(house.commands.shed()).isEmpty();
    }

    private static Lease.Terms terms(Credit credit) {
        return new Lease.Terms(ofSeconds(40), ofSeconds(10), Set.of(), List.of(), Lease.Stance.USUAL, credit);
    }
}
