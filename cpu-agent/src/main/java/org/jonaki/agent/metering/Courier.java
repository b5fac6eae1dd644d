package org.jonaki.agent.metering;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.Intervals;
import org.jonaki.protocol.Receipt;
import org.jonaki.protocol.link.Link;
import org.jonaki.protocol.time.Moment;

/** Sends stored intervals one batch at a time, so that a long backlog never stands in the way of a report. */
final class Courier {
    private static final Duration REPEAT = Duration.ofSeconds(15);

    private final AgentConfig config;
    private final Link link;
    private final Queue<Receipt> heard = new ArrayBlockingQueue<>(4);

    private boolean begun;
    private long receipted;
    private long sentThrough;
    private Moment sent = Moment.LONG_AGO;

    Courier(AgentConfig config, Link link) {
        this.config = config;
        this.link = link;
    }

    /** Any thread may call it. */
    void hear(Receipt receipt) {
        if (receipt.microgrid().equals(config.microgrid()) && receipt.cpu().equals(config.cpu())) {
            heard.offer(receipt);
        }
    }

    long receipted() {
        return receipted;
    }

    void turn(IntervalStore store, IntervalStore.Mark mark, Moment now) throws IOException {
        if (!begun) {
            begun = true;
            receipted = mark.receipted();
        }
        for (Receipt receipt = heard.poll(); receipt != null; receipt = heard.poll()) {
            // A receipt for more than was sent is not for these intervals.
            if (receipt.series().equals(mark.series()) && receipt.through() <= sentThrough) {
                heed(receipt);
            }
        }
        boolean waiting = sentThrough > receipted && !now.isAtLeast(REPEAT, sent);
        if (receipted < mark.number() && !waiting && link.connected()) {
            List<Interval> batch = store.after(receipted, Intervals.MOST_ITEMS);
            if (batch.stream().anyMatch(interval -> !interval.lines().isEmpty())) {
                batch = batch.subList(0, Math.min(batch.size(), Intervals.MOST_ITEMS_WITH_LINES));
            }
            if (!batch.isEmpty()) {
                link.send(new Intervals(
                        config.microgrid(),
                        config.cpu(),
                        mark.series(),
                        batch,
                        batch.get(0).number() > receipted + 1));
                sentThrough = batch.get(batch.size() - 1).number();
                sent = now;
            }
        }
    }

    private void heed(Receipt receipt) {
        receipted = Math.max(receipted, receipt.through());
        if (receipt.wanted().isPresent()) {
            receipted = Math.min(receipted, Math.max(0, receipt.wanted().getAsLong() - 1));
            sentThrough = receipted;
        }
    }
}
