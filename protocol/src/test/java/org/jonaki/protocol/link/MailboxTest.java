package org.jonaki.protocol.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Presence;
import org.junit.jupiter.api.Test;

class MailboxTest {
    private final Mailbox mailbox = new Mailbox(2);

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

    private static Message presence(String cpu, boolean online) {
        return new Presence.OfCpu(new Id("char"), new Id(cpu), online);
    }
}
