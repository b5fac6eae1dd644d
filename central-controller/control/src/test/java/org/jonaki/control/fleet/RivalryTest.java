package org.jonaki.control.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.jonaki.protocol.Beacon;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.time.Moment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RivalryTest {
    private static final Id GRID = new Id("char");

    @ParameterizedTest
    @CsvSource({"true, 9, false, 1", "false, 1, false, 2", "true, 1, true, 2"})
    void theOneInCommandGoesOnOrElseTheOneThatStartedFirst(
            boolean firstCommands, long firstEpoch, boolean secondCommands, long secondEpoch) {
        Rivalry first = controller("first", firstEpoch, firstCommands);
        Rivalry second = controller("second", secondEpoch, secondCommands);

        for (int round = 0; round < 3; round++) {
            List<Message> beacons = List.of(first.beacon(Moment.ZERO), second.beacon(Moment.ZERO));
            first = first.after(beacons, Moment.ZERO);
            second = second.after(beacons, Moment.ZERO);
        }

        assertThat(List.of(first.hasYielded(), second.hasYielded())).containsExactly(false, true);
        assertThat(first.hasARival(Moment.ZERO)).isTrue();
    }

    @Test
    void oneThatHoldsALockOutTakesOverFromOneThatKnowsNothingOfIt() {
        Rivalry stray = controller("stray", 1, true);
        Rivalry own = controller("own", 2, false).guarding(true).after(List.of(stray.beacon(Moment.ZERO)), Moment.ZERO);

        stray = stray.after(List.of(own.beacon(Moment.ZERO)), Moment.ZERO);

        assertThat(stray.hasYielded()).isTrue();
        assertThat(own.after(List.of(stray.beacon(Moment.ZERO)), Moment.ZERO).hasYielded())
                .isFalse();
    }

    @Test
    void anEchoOfItsOwnLastRunIsNoRival() {
        Beacon echo = controller("before", 1, true).beacon(Moment.ZERO);

        Rivalry restarted = controller("after", 2, false).after(List.of(echo, echo), Moment.ZERO);

        assertThat(List.of(restarted.hasYielded(), restarted.hasARival(Moment.ZERO)))
                .containsOnly(false);
    }

    private static Rivalry controller(String run, long epoch, boolean commands) {
        Rivalry starting = Rivalry.starting(GRID, new Id(run), epoch);
        return commands ? starting.commanding() : starting;
    }
}
