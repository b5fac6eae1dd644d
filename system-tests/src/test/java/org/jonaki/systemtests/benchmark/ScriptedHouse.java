package org.jonaki.systemtests.benchmark;

import io.netty.channel.EventLoop;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.Intervals;
import org.jonaki.protocol.Lease;
import org.jonaki.protocol.Message;
import org.jonaki.protocol.Quantity;
import org.jonaki.protocol.Readings;
import org.jonaki.protocol.Receipt;
import org.jonaki.protocol.Report;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.protocol.trust.TlsCredential;

/** A household whose load changes about every ten seconds, and which meters it. */
final class ScriptedHouse extends ScriptedCpu {
    static final double MEAN_W = 300;
    static final Id HEAVY = new Id("heavy");
    private static final Map<Id, Double> SHARES =
            Map.of(new Id("lighting"), 0.15, new Id("fans"), 0.15, new Id("refrigerator"), 0.2, HEAVY, 0.5);
    private static final Duration CHANGE_EVERY = Duration.ofSeconds(10);
    private static final Duration UPLOAD_RETRY = Duration.ofSeconds(15);

    private final SplittableRandom random;
    private final Duration interval;
    private final Deque<Interval> unacknowledged = new ArrayDeque<>();
    private double demandW = MEAN_W;
    private double reportedW;
    private double shareOn = 1;
    private NetworkTime intervalEnds;
    private NetworkTime uploadedAt = NetworkTime.LONG_AGO;
    private long intervals;
    private long meteredWh;
    private long shedAtNanos;

    ScriptedHouse(Id cpu, EventLoop loop, int port, TlsCredential credential, Duration interval) {
        super(cpu, loop, port, credential);
        this.interval = interval;
        random = new SplittableRandom(cpu.text().hashCode());
        intervalEnds = PeriodicLoop.now().plus(interval);
    }

    double watts() {
        return demandW * shareOn;
    }

    /** When the lease came that switched its heavy loads off. */
    long shedAtNanos() {
        return shedAtNanos;
    }

    long meteredWh() {
        return meteredWh;
    }

    void stopMetering() {
        intervalEnds = PeriodicLoop.now().plus(Duration.ofDays(1));
    }

    boolean isAcknowledged() {
        return unacknowledged.isEmpty();
    }

    @Override
    void receive(Message message) {
        boolean wasOn = !shed().contains(HEAVY);
        super.receive(message);
        shedAtNanos = wasOn && shed().contains(HEAVY) ? System.nanoTime() : shedAtNanos;
        if (message instanceof Receipt receipt) {
            unacknowledged.removeIf(one -> one.number() <= receipt.through());
            uploadedAt = NetworkTime.LONG_AGO;
        }
    }

    @Override
    void step(NetworkTime now) {
        if (random.nextLong(CHANGE_EVERY.dividedBy(ScriptedVillage.STEP)) == 0) {
            demandW = MEAN_W * random.nextDouble(0.8, 1.2);
        }
        super.step(now);
        // As at a real meter, a switching shows only after the report that tells of it.
        shareOn = 1;
        for (Id category : shed()) {
            shareOn -= SHARES.get(category);
        }
        if (!now.isBefore(intervalEnds)) {
            intervalEnds = intervalEnds.plus(interval);
            long wh = Math.round(watts() * interval.toSeconds() / 3_600);
            meteredWh += wh;
            unacknowledged.add(
                    new Interval(++intervals, Instant.now(), interval, new Interval.Energy(wh, 0, 0, wh), Set.of()));
        }
        if (!isAcknowledged() && now.isAtLeastAfter(UPLOAD_RETRY, uploadedAt)) {
            uploadedAt = now;
            client.send(new Intervals(
                    ScriptedVillage.MICROGRID,
                    cpu,
                    cpu,
                    unacknowledged.stream().limit(Intervals.MOST_ITEMS).toList()));
        }
    }

    @Override
    boolean hasPowerChanged() {
        return Math.abs(watts() - reportedW) > Math.max(5, 0.02 * reportedW);
    }

    @Override
    Report report(Report.Ref ref, Optional<Lease.Ref> following) {
        reportedW = watts();
        Readings meter = readings(reportedW, 229.6)
                .with(Quantity.IMPORT_WH, 1_000_000 + meteredWh)
                .with(Quantity.EXPORT_WH, 0);
        var served = new HashSet<>(SHARES.keySet());
        served.removeAll(shed());
        return new Report(ScriptedVillage.MICROGRID, cpu, ref, following, meter, List.of(), served, shed());
    }
}
