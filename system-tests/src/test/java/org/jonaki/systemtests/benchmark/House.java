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
final class House extends Actor {
    static final double MEAN_W = 300;
    static final Id HEAVY = new Id("heavy");
    private static final Map<Id, Double> SHARES =
            Map.of(new Id("lighting"), 0.15, new Id("fans"), 0.15, new Id("refrigerator"), 0.2, HEAVY, 0.5);
    private static final Duration CHANGE_EVERY = Duration.ofSeconds(10);
    private static final Duration REPEAT = Duration.ofSeconds(15);

    private final SplittableRandom random;
    private final Duration interval;
    private final Deque<Interval> unreceipted = new ArrayDeque<>();
    private double wantedW = MEAN_W;
    private double toldW;
    private double shareOn = 1;
    private NetworkTime intervalEnds;
    private NetworkTime offered = NetworkTime.LONG_AGO;
    private long intervals;
    private long meteredWh;
    private long cutNanos;

    House(Id cpu, EventLoop loop, int port, TlsCredential credential, Duration interval) {
        super(cpu, loop, port, credential);
        this.interval = interval;
        random = new SplittableRandom(cpu.text().hashCode());
        intervalEnds = PeriodicLoop.now().plus(interval);
    }

    double watts() {
        return wantedW * shareOn;
    }

    /** When the lease came that switched its heavy loads off. */
    long cutNanos() {
        return cutNanos;
    }

    long meteredWh() {
        return meteredWh;
    }

    void stopMetering() {
        intervalEnds = PeriodicLoop.now().plus(Duration.ofDays(1));
    }

    boolean isReceipted() {
        return unreceipted.isEmpty();
    }

    @Override
    void hear(Message message) {
        boolean wasOn = !shed().contains(HEAVY);
        super.hear(message);
        cutNanos = wasOn && shed().contains(HEAVY) ? System.nanoTime() : cutNanos;
        if (message instanceof Receipt receipt) {
            unreceipted.removeIf(one -> one.number() <= receipt.through());
            offered = NetworkTime.LONG_AGO;
        }
    }

    @Override
    void step(NetworkTime now) {
        if (random.nextLong(CHANGE_EVERY.dividedBy(Crowd.STEP)) == 0) {
            wantedW = MEAN_W * random.nextDouble(0.8, 1.2);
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
            unreceipted.add(
                    new Interval(++intervals, Instant.now(), interval, new Interval.Energy(wh, 0, 0, wh), Set.of()));
        }
        if (!isReceipted() && now.isAtLeastAfter(REPEAT, offered)) {
            offered = now;
            wire.send(new Intervals(
                    Crowd.MICROGRID,
                    cpu,
                    cpu,
                    unreceipted.stream().limit(Intervals.MOST_ITEMS).toList()));
        }
    }

    @Override
    boolean hasMoved() {
        return Math.abs(watts() - toldW) > Math.max(5, 0.02 * toldW);
    }

    @Override
    Report report(Report.Ref ref, Optional<Lease.Ref> following) {
        toldW = watts();
        Readings meter =
                at(toldW, 229.6).with(Quantity.IMPORT_WH, 1_000_000 + meteredWh).with(Quantity.EXPORT_WH, 0);
        var served = new HashSet<>(SHARES.keySet());
        served.removeAll(shed());
        return new Report(Crowd.MICROGRID, cpu, ref, following, meter, List.of(), served, shed());
    }
}
