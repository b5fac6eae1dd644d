package org.jonaki.systemtests.benchmark;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jonaki.billing.BillingService;
import org.jonaki.billing.BillingVerification;
import org.jonaki.database.Database;
import org.jonaki.input.TextFile;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.protocol.BadMessageException;
import org.jonaki.protocol.Codec;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.Intervals;
import org.jonaki.protocol.Topics;
import org.jonaki.simulator.realtime.TemporaryFolder;

/** Takes in and bills a month of 1,000 CPUs, from their messages' bytes to the disk. docs/performance.md has the command. */
final class BillingBenchmark {
    private static final int CPUS = 1_000;
    private static final int QUARTERS = 31 * 96;
    private static final int LIVE_ROUNDS = 96;
    private static final Instant START = Instant.parse("2026-12-31T18:00:00Z");
    private static final Site SITE = SiteFile.parse(new TextFile("site.yaml", """
            format: 1
            name: bench
            timezone: Asia/Dhaka
            sources: [{id: roof, kind: pv, rated_kw: 4}]
            cpus: [{id: plant, sources: [roof]}, {id: house, count: 1000, categories: [lighting]}]
            tariffs:
              - {id: home, price: 12.5, periods: [{hours: 17:00-23:00, price: 20}], fixed_charge: 50, demand_charge: 40, prepaid: {}}
            """));

    private BillingBenchmark() {}

    public static void main(String[] args) throws Exception {
        System.setProperty("JONAKI_LOG", "WARN");
        try (var folder = TemporaryFolder.create();
                Database database = Database.open(folder.path())) {
            var billing = new BillingService(database, SITE, Map.of(), () -> START, events -> {});
            long empty = bytes(database);
            long nanos = 0;
            for (int first = 1; first <= QUARTERS; first += Intervals.MOST_ITEMS) {
                nanos += round(billing, first, Intervals.MOST_ITEMS);
            }
            System.out.printf(
                    "a month of %d intervals, as a backlog: %.1f s, %d MB%n",
                    CPUS * QUARTERS, nanos / 1e9, (bytes(database) - empty) >> 20);

            long month = bytes(database);
            nanos = 0;
            for (int quarter = 1; quarter <= LIVE_ROUNDS; quarter++) {
                nanos += round(billing, QUARTERS + quarter, 1);
            }
            System.out.printf(
                    "as they come: %.0f ms for each quarter of an hour, %.1f GB a year%n",
                    nanos / 1e6 / LIVE_ROUNDS, 365.0 * (bytes(database) - month) / 1e9);

            long began = System.nanoTime();
            BillingVerification found = BillingVerification.of(billing.billing());
            System.out.printf(
                    "verify: %.1f s, %d problems%n",
                    (System.nanoTime() - began) / 1e9, found.problems().size());
        }
    }

    /** One batch from each CPU. Only the controller's side is timed. */
    private static long round(BillingService billing, int first, int count) throws IOException, BadMessageException {
        var random = new SplittableRandom(first);
        var messages = new LinkedHashMap<String, byte[]>();
        for (int house = 1; house <= CPUS; house++) {
            var batch = new Intervals(
                    SITE.id(),
                    new Id("house-" + house),
                    new Id("a41f07c95d3e8b26"),
                    IntStream.range(first, first + count)
                            .mapToObj(number -> {
                                long wh = random.nextInt(5, 200);
                                return new Interval(
                                        number,
                                        START.plusMillis(900_000L * number + random.nextInt(1_000)),
                                        Duration.ofMinutes(15),
                                        new Interval.Energy(wh, 0, 0, wh),
                                        Set.of());
                            })
                            .toList());
            messages.put(Topics.of(batch), Codec.encode(batch));
        }
        long began = System.nanoTime();
        var batches = new ArrayList<Intervals>();
        for (Map.Entry<String, byte[]> message : messages.entrySet()) {
            batches.add((Intervals) Codec.decode(message.getKey(), message.getValue()));
        }
        billing.add(batches, START.plusSeconds(900L * (first + count)));
        billing.reviewCreditNow();
        return System.nanoTime() - began;
    }

    private static long bytes(Database database) throws IOException {
        return database.query(
                        "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size", row -> row.getLong(1))
                .get(0);
    }
}
