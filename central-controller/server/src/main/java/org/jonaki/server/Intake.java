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
import org.jonaki.control.fleet.Pace;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Intervals;
import org.jonaki.protocol.Receipt;
import org.jonaki.protocol.link.RateLimit;
import org.jonaki.protocol.time.Moment;
import org.jonaki.server.store.IntervalBook;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes meter intervals off the control thread, and gives a receipt only for what is on disk. */
final class Intake {
    private static final Logger LOG = LoggerFactory.getLogger(Intake.class);

    /** Two hundred days of an honest CPU at once, and then one a second, so that no CPU can fill the disk in a hurry. */
    private static final int BURST = 20_000;

    private final RateLimit rate;
    private final IntervalBook book;

    /** One batch for each CPU at most: an agent repeats what it has no receipt for. */
    private final Map<Id, Intervals> waiting = new LinkedHashMap<>();

    private Set<Id> cpus = Set.of();
    private boolean failing;

    Intake(Site site, Pace pace, IntervalBook book) {
        this.book = book;
        rate = new RateLimit(BURST, pace.hurry(Duration.ofSeconds(1), Duration.ofMillis(1)));
        serve(site);
    }

    synchronized void serve(Site site) {
        cpus = site.cpus().stream().map(Cpu::id).collect(Collectors.toSet());
    }

    synchronized void offer(Intervals batch, Moment now) {
        if (cpus.contains(batch.cpu())
                && rate.admits(batch.cpu().text(), batch.items().size(), now)) {
            waiting.put(batch.cpu(), batch);
        }
    }

    /** May wait on the disk. */
    void file(Consumer<Receipt> receipts, Instant now) {
        List<Intervals> batches = take();
        try {
            if (!batches.isEmpty()) {
                book.add(batches, now).forEach(receipts);
                failing = false;
            }
            book.review(now);
        } catch (IOException e) {
            if (!failing) {
                LOG.warn("cannot write the books, so the CPUs keep their intervals: {}", e.getMessage());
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
