package org.jonaki.server;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jonaki.billing.IntervalBilling;
import org.jonaki.control.time.TimeScale;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Intervals;
import org.jonaki.protocol.Receipt;
import org.jonaki.protocol.link.RateLimit;
import org.jonaki.protocol.time.NetworkTime;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes meter intervals off the control thread, and gives a receipt only for what is on disk. */
final class IntervalIntake {
    private static final Logger LOG = LoggerFactory.getLogger(IntervalIntake.class);

    /** 200 days of intervals at once, and then one a second, so that no CPU can fill the disk quickly. */
    private static final int BURST = 20_000;

    private final RateLimit rate;
    private final IntervalBilling billing;

    /** One batch for each CPU at most: an agent repeats what it has no receipt for. */
    private final Map<Id, Intervals> waiting = new LinkedHashMap<>();

    private Set<Id> cpus = Set.of();
    private boolean failing;

    IntervalIntake(Site site, TimeScale timeScale, IntervalBilling billing) {
        this.billing = billing;
        rate = new RateLimit(BURST, timeScale.toRealTime(Duration.ofSeconds(1), Duration.ofMillis(1)));
        setSite(site);
    }

    synchronized void setSite(Site site) {
        cpus = site.cpus().stream().map(Cpu::id).collect(Collectors.toSet());
    }

    synchronized void offer(Intervals batch, NetworkTime now) {
        if (cpus.contains(batch.cpu())
                && rate.tryAcquire(batch.cpu().text(), batch.items().size(), now)) {
            waiting.put(batch.cpu(), batch);
        }
    }

    /** May wait on the disk. */
    void store(Consumer<Receipt> receipts, Instant now) {
        List<Intervals> batches = take();
        try {
            if (!batches.isEmpty()) {
                billing.add(batches, now).forEach(receipts);
                failing = false;
            }
            billing.reviewCredit(now);
        } catch (IOException e) {
            if (!failing) {
                LOG.warn("cannot write to the billing database, so the CPUs keep their intervals: {}", e.getMessage());
            }
            failing = true;
        }
    }

    private synchronized List<Intervals> take() {
        List<Intervals> batches = List.copyOf(waiting.values());
        waiting.clear();
        return batches;
    }
}
