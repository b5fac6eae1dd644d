package org.jonaki.simulator.virtual;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.link.ClientIdentity;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.simulator.rig.MessageTap;
import org.jonaki.simulator.virtual.VirtualBroker.MessageFault;
import org.junit.jupiter.api.Test;

class VirtualBrokerTest implements MessageTap {
    private static final Id GRID = new Id("char");
    private static final Id CPU = new Id("mill");
    private static final List<Long> SENT = LongStream.range(1, 21).boxed().toList();

    @Test
    void delayedMessagesKeepTheirOrder() {
        assertThat(arrivals(MessageFault.DELAY)).isEqualTo(SENT);
    }

    @Test
    void reorderedMessagesAllArriveButOutOfOrder() {
        assertThat(arrivals(MessageFault.JITTER)).isNotEqualTo(SENT).containsExactlyInAnyOrderElementsOf(SENT);
    }

    @Test
    void doubledMessagesAllComeAgain() {
        List<Long> arrivals = arrivals(MessageFault.DUPLICATE);

        assertThat(arrivals).startsWith(SENT.toArray(Long[]::new));
        assertThat(arrivals.subList(SENT.size(), arrivals.size())).containsExactlyInAnyOrderElementsOf(SENT);
    }

    private List<Long> arrivals(MessageFault fault) {
        var arrived = new ArrayList<Long>();
        var broker = new VirtualBroker(new SplittableRandom(1), this);
        var agent = new VirtualLink(broker, ClientIdentity.agent(GRID, CPU), message -> {});
        new VirtualLink(broker, ClientIdentity.controller(GRID, new Id("run"), List.of()), message -> {
                    if (message instanceof Report report) {
                        arrived.add(report.ref().seq());
                    }
                })
                .maintain(NetworkTime.ZERO);
        agent.maintain(NetworkTime.ZERO);
        broker.setMessageFault(fault, Optional.empty(), 10);
        for (long seq : SENT) {
            var ref = new Report.Ref(new Id("boot"), seq);
            agent.send(new Report(GRID, CPU, ref, Optional.empty(), Readings.NONE, List.of(), Set.of(), Set.of()));
        }
        broker.deliver(new NetworkTime(10_000));
        return arrived;
    }

    @Override
    public void sent(Message message, NetworkTime now) {}

    @Override
    public void delivered(Message message) {}
}
