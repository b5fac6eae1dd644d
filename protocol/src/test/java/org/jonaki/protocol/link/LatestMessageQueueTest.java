package org.jonaki.protocol.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Presence;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.junit.jupiter.api.Test;

class LatestMessageQueueTest {
    private final LatestMessageQueue mailbox = new LatestMessageQueue(2);

    @Test
    void keepsOnlyTheNewestMessageOfATopic() {
        List.of(presence("a", true), presence("b", true), presence("a", false)).forEach(mailbox::put);

        assertThat(mailbox.drain()).containsExactly(presence("b", true), presence("a", false));
        assertThat(mailbox.drain()).isEmpty();
    }

    @Test
    void dropsTheOldestWhenFull() {
        List.of(presence("a", true), presence("b", true), presence("c", true)).forEach(mailbox::put);

        assertThat(mailbox.drain()).containsExactly(presence("b", true), presence("c", true));
    }

    @Test
    void aLateMessageDoesNotPushOutAFresherOne() {
        List.of(lease(5), report("boot", 5), lease(4), report("boot", 4)).forEach(mailbox::put);

        assertThat(mailbox.drain()).containsExactly(lease(5), report("boot", 5));
    }

    @Test
    void aReportFromAnotherBootCountsAsFresher() {
        List.of(report("old", 5), report("new", 1)).forEach(mailbox::put);

        assertThat(mailbox.drain()).containsExactly(report("new", 1));
    }

    private static Message lease(long seq) {
        var terms = new Lease.Terms(Duration.ofSeconds(40), Duration.ofSeconds(10), Set.of(), List.of());
        return new Lease(new Id("char"), new Id("a"), new Lease.Ref(1, seq), new Report.Ref(new Id("boot"), 1), terms);
    }

    private static Message report(String boot, long seq) {
        var ref = new Report.Ref(new Id(boot), seq);
        return new Report(
                new Id("char"), new Id("a"), ref, Optional.empty(), Readings.NONE, List.of(), Set.of(), Set.of());
    }

    private static Message presence(String cpu, boolean online) {
        return new Presence.OfCpu(new Id("char"), new Id(cpu), online);
    }
}
