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
import org.jonaki.protocol.time.NetworkTime;

/** Sends stored intervals one batch at a time, so that a long backlog never stands in the way of a report. */
final class IntervalUploader {
    private static final Duration RESEND_AFTER = Duration.ofSeconds(15);

    private final AgentConfig config;
    private final Link link;
    private final Queue<Receipt> receipts = new ArrayBlockingQueue<>(4);

    private boolean initialised;
    private long acknowledged;
    private long sentThrough;
    private NetworkTime sentAt = NetworkTime.LONG_AGO;

    IntervalUploader(AgentConfig config, Link link) {
        this.config = config;
        this.link = link;
    }

    /** Any thread may call it. */
    void onReceipt(Receipt receipt) {
        if (receipt.microgrid().equals(config.microgrid()) && receipt.cpu().equals(config.cpu())) {
            receipts.offer(receipt);
        }
    }

    long acknowledged() {
        return acknowledged;
    }

    void upload(IntervalStore store, IntervalStore.Checkpoint checkpoint, NetworkTime now) throws IOException {
        if (!initialised) {
            initialised = true;
            acknowledged = checkpoint.acknowledged();
        }
        for (Receipt receipt = receipts.poll(); receipt != null; receipt = receipts.poll()) {
            // A receipt for more than was sent is not for these intervals.
            if (receipt.series().equals(checkpoint.series()) && receipt.through() <= sentThrough) {
                applyReceipt(receipt);
            }
        }
        boolean waiting = sentThrough > acknowledged && !now.isAtLeastAfter(RESEND_AFTER, sentAt);
        if (acknowledged < checkpoint.number() && !waiting && link.connected()) {
            List<Interval> batch = store.after(acknowledged, Intervals.MOST_ITEMS);
            if (batch.stream().anyMatch(interval -> !interval.lines().isEmpty())) {
                batch = batch.subList(0, Math.min(batch.size(), Intervals.MOST_ITEMS_WITH_LINES));
            }
            if (!batch.isEmpty()) {
                boolean earliest = batch.get(0).number() > acknowledged + 1;
                link.send(new Intervals(config.microgrid(), config.cpu(), checkpoint.series(), batch, earliest));
                sentThrough = batch.get(batch.size() - 1).number();
                sentAt = now;
            }
        }
    }

    private void applyReceipt(Receipt receipt) {
        acknowledged = Math.max(acknowledged, receipt.through());
        if (receipt.wanted().isPresent()) {
            acknowledged = Math.min(acknowledged, Math.max(0, receipt.wanted().getAsLong() - 1));
            sentThrough = acknowledged;
        }
    }
}
