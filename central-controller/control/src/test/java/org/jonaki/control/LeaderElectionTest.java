package org.jonaki.control;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.jonaki.protocol.Beacon;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.time.NetworkTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LeaderElectionTest {
    private static final Id GRID = new Id("char");

    @ParameterizedTest
    @CsvSource({"true, 9, false, 1", "false, 1, false, 2", "true, 1, true, 2"})
    void theOneInCommandGoesOnOrElseTheOneThatStartedFirst(
            boolean firstCommands, long firstEpoch, boolean secondCommands, long secondEpoch) {
        LeaderElection first = controller("first", firstEpoch, firstCommands);
        LeaderElection second = controller("second", secondEpoch, secondCommands);

        for (int round = 0; round < 3; round++) {
            List<Message> beacons = List.of(first.beacon(), second.beacon());
            first.receive(beacons, NetworkTime.ZERO);
            second.receive(beacons, NetworkTime.ZERO);
        }

        assertThat(List.of(first.hasYielded(), second.hasYielded())).containsExactly(false, true);
        assertThat(first.hasRival(NetworkTime.ZERO)).isTrue();
    }

    @Test
    void oneThatHoldsALockOutTakesOverFromOneThatKnowsNothingOfIt() {
        LeaderElection stray = controller("stray", 1, true);
        LeaderElection own = controller("own", 2, false);
        own.setHoldsSafetyStop(true);
        own.receive(List.of(stray.beacon()), NetworkTime.ZERO);

        stray.receive(List.of(own.beacon()), NetworkTime.ZERO);
        own.receive(List.of(stray.beacon()), NetworkTime.ZERO);

        assertThat(stray.hasYielded()).isTrue();
        assertThat(own.hasYielded()).isFalse();
    }

    @Test
    void anEchoOfItsOwnLastRunIsNoRival() {
        Beacon echo = controller("before", 1, true).beacon();

        LeaderElection restarted = controller("after", 2, false);
        restarted.receive(List.of(echo, echo), NetworkTime.ZERO);

        assertThat(List.of(restarted.hasYielded(), restarted.hasRival(NetworkTime.ZERO)))
                .containsOnly(false);
    }

    private static LeaderElection controller(String run, long epoch, boolean commands) {
        var election = new LeaderElection(GRID, new Id(run), epoch);
        if (commands) {
            election.takeCommand();
        }
        return election;
    }
}
