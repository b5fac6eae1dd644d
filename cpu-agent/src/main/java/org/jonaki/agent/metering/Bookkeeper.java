package org.jonaki.agent.metering;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.control.Observation;
import org.jonaki.agent.poll.Devices;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.Receipt;
import org.jonaki.protocol.link.Link;
import org.jonaki.protocol.time.Moment;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Closes each meter interval on the clock, stores it, and only then sends it. While it cannot store one, the interval
 * stays open and grows: the time of use is blurred, but no energy is lost. It may wait on the disk, so it is turned
 * apart from the control loop.
 */
public final class Bookkeeper {
    private static final Logger LOG = LoggerFactory.getLogger(Bookkeeper.class);
    private static final Duration RETRY = Duration.ofSeconds(30);

    /** A Pi's clock may not know how long it was off, so the counters are allowed at least this much. */
    private static final Duration LEAST_OUTAGE = Duration.ofDays(1);

    private final AgentConfig config;
    private final Devices devices;
    private final IntervalStore.Opener opener;
    private final InstantSource clock;
    private final Courier courier;
    private final Tally tally;
    private volatile Optional<Told> told = Optional.empty();
    private volatile Optional<Moment> failed = Optional.empty();
    private @Nullable Book book;

    /** The controller's time, and when it was heard. */
    private record Told(Instant time, Moment at) {}

    /** An open store, and the interval in hand. */
    private record Book(IntervalStore store, IntervalStore.Mark mark, Moment began, long slot, boolean restarted) {}

    public Bookkeeper(
            AgentConfig config, Devices devices, IntervalStore.Opener opener, InstantSource clock, Link link) {
        this.config = config;
        this.devices = devices;
        this.opener = opener;
        this.clock = clock;
        this.courier = new Courier(config, link);
        this.tally = new Tally(config.devices());
    }

    /** Any thread may call it. */
    public void hear(Receipt receipt) {
        courier.hear(receipt);
    }

    /** Any thread may call it. */
    public void hearTime(Instant time, Moment now) {
        told = Optional.of(new Told(time, now));
    }

    /** Any thread may ask. */
    public boolean isFailing() {
        return failed.isPresent();
    }

    public void turn(Moment now) {
        boolean mayTry = failed.isEmpty() || now.isAtLeast(RETRY, failed.get());
        try {
            if (book == null && mayTry) {
                book = open(now);
                failed = Optional.empty();
            }
            Book open = book;
            if (open != null) {
                count(now);
                // First, since a receipt is what makes room in a full store.
                courier.turn(open.store(), open.mark(), now);
                if (mayTry && (isOver(open, now) || tally.hasNewCounters())) {
                    book = closeInterval(open, now);
                }
            }
        } catch (IOException e) {
            fail(e, now);
        }
    }

    /** Stores the interval in hand. */
    public void close(Moment now) {
        Book open = book;
        book = null;
        if (open != null) {
            try (IntervalStore store = open.store()) {
                closeInterval(open, now);
            } catch (IOException e) {
                fail(e, now);
            }
        }
    }

    private Book open(Moment now) throws IOException {
        IntervalStore store = opener.open();
        try {
            IntervalStore.Mark mark = store.mark();
            Duration outage = Collections.max(List.of(LEAST_OUTAGE, Duration.between(mark.end(), time(now))));
            tally.resume(mark.counters(), meterTime(now).plus(outage.negated()));
            return new Book(store, mark, now, slot(now), mark.number() > 0);
        } catch (IOException e) {
            store.close();
            throw e;
        }
    }

    private void count(Moment now) {
        List<Observation> observations = devices.observations();
        for (int device = 0; device < observations.size(); device++) {
            tally.read(device, observations.get(device).at(now), meterTime(now));
        }
    }

    /** A clock that is put back a little, across a boundary, must not end an interval twice. */
    private boolean isOver(Book open, Moment now) {
        long slot = slot(now);
        return slot > open.slot()
                || slot < open.slot() - 1
                || meterTime(now).isAtLeast(config.metering().interval().multipliedBy(2), meterTime(open.began()));
    }

    private Book closeInterval(Book open, Moment now) throws IOException {
        Set<Interval.Note> notes = Stream.of(
                        tally.notes(),
                        Stream.of(Interval.Note.RESTART).filter(note -> open.restarted()),
                        Stream.of(Interval.Note.UNSURE_TIME).filter(note -> told.isEmpty()))
                .flatMap(some -> some)
                .collect(Collectors.toSet());
        var interval = new Interval(
                open.mark().number() + 1,
                time(now),
                meterTime(now).since(meterTime(open.began())),
                tally.energy(),
                notes,
                tally.lines());
        var mark = new IntervalStore.Mark(
                open.mark().series(),
                interval.number(),
                interval.end(),
                Math.max(open.mark().receipted(), courier.receipted()),
                tally.counters());
        open.store().append(interval, mark);
        tally.carryOver();
        if (failed.isPresent()) {
            LOG.info("{}: meter intervals are being stored again", config.cpu());
            failed = Optional.empty();
        }
        return new Book(open.store(), mark, now, slot(now), false);
    }

    private void fail(IOException cause, Moment now) {
        if (failed.isEmpty()) {
            LOG.warn("{}: cannot store meter intervals, and will go on trying: {}", config.cpu(), cause.getMessage());
        }
        failed = Optional.of(now);
    }

    private long slot(Moment now) {
        return Math.floorDiv(
                time(now).toEpochMilli(), config.metering().interval().toMillis());
    }

    /** Once a controller has told the time, nothing that happens to this machine's clock matters. */
    private Instant time(Moment now) {
        return told.map(heard -> heard.time().plus(meterTime(now).since(meterTime(heard.at()))))
                .orElseGet(clock::instant);
    }

    private Moment meterTime(Moment now) {
        return new Moment(Math.round((double) now.millis() * config.metering().speed()));
    }
}
