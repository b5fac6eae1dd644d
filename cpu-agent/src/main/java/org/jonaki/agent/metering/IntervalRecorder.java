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
import org.jonaki.agent.device.DeviceSample;
import org.jonaki.agent.metering.IntervalStore.Checkpoint;
import org.jonaki.agent.poll.FieldDevices;
import org.jonaki.protocol.Interval;
import org.jonaki.protocol.Receipt;
import org.jonaki.protocol.link.Link;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.protocol.time.PlantTime;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Closes each meter interval on the clock, stores it, and only then sends it. While it cannot store one, the interval
 * stays open and grows: the time of use is blurred, but no energy is lost. It may wait on the disk, so it runs
 * apart from the control loop.
 */
public final class IntervalRecorder {
    private static final Logger LOG = LoggerFactory.getLogger(IntervalRecorder.class);
    private static final Duration RETRY = Duration.ofSeconds(30);

    /** A Pi's clock may not know how long it was off, so the counters are allowed at least this much. */
    private static final Duration MIN_ASSUMED_OUTAGE = Duration.ofDays(1);

    private final AgentConfig config;
    private final FieldDevices devices;
    private final IntervalStore.Opener opener;
    private final InstantSource clock;
    private final IntervalUploader uploader;
    private final IntervalEnergy energy;
    private volatile Optional<ControllerTime> controllerTime = Optional.empty();
    private volatile Optional<NetworkTime> failedAt = Optional.empty();
    private @Nullable OpenInterval current;

    /** The controller's time, and when it was received. */
    private record ControllerTime(Instant time, PlantTime receivedAt) {}

    /** The interval that is being counted, and its store. */
    private record OpenInterval(
            IntervalStore store, Checkpoint checkpoint, PlantTime startedAt, long slot, boolean restarted) {}

    public IntervalRecorder(
            AgentConfig config, FieldDevices devices, IntervalStore.Opener opener, InstantSource clock, Link link) {
        this.config = config;
        this.devices = devices;
        this.opener = opener;
        this.clock = clock;
        this.uploader = new IntervalUploader(config, link);
        this.energy = new IntervalEnergy(config.devices());
    }

    /** Any thread may call it. */
    public void onReceipt(Receipt receipt) {
        uploader.onReceipt(receipt);
    }

    /** Any thread may call it. */
    public void onControllerTime(Instant time, NetworkTime now) {
        controllerTime = Optional.of(new ControllerTime(time, plantTime(now)));
    }

    /** Any thread may ask. */
    public boolean isFailing() {
        return failedAt.isPresent();
    }

    public void runCycle(NetworkTime now) {
        boolean mayTry = failedAt.isEmpty() || now.isAtLeastAfter(RETRY, failedAt.get());
        try {
            if (current == null && mayTry) {
                current = open(now);
                failedAt = Optional.empty();
            }
            OpenInterval open = current;
            if (open != null) {
                Stream<DeviceSample> samples = devices.pollResults().stream().map(result -> result.sampleAt(now));
                energy.read(samples.toList(), plantTime(now));
                // First, since a receipt is what makes room in a full store.
                uploader.upload(open.store(), open.checkpoint(), now);
                if (mayTry && (isOver(open, now) || energy.hasNewCounters())) {
                    current = closeInterval(open, now);
                }
            }
        } catch (IOException e) {
            fail(e, now);
        }
    }

    /** Stores the open interval. */
    public void close(NetworkTime now) {
        OpenInterval open = current;
        current = null;
        if (open != null) {
            try (IntervalStore store = open.store()) {
                closeInterval(open, now);
            } catch (IOException e) {
                fail(e, now);
            }
        }
    }

    private OpenInterval open(NetworkTime now) throws IOException {
        IntervalStore store = opener.open();
        try {
            Checkpoint checkpoint = store.checkpoint();
            Duration outage =
                    Collections.max(List.of(MIN_ASSUMED_OUTAGE, Duration.between(checkpoint.end(), time(now))));
            energy.resume(checkpoint.counters(), plantTime(now).plus(outage.negated()));
            return new OpenInterval(store, checkpoint, plantTime(now), slot(now), checkpoint.number() > 0);
        } catch (IOException e) {
            store.close();
            throw e;
        }
    }

    /** A clock that is put back a little, across a boundary, must not end an interval twice. */
    private boolean isOver(OpenInterval open, NetworkTime now) {
        long slot = slot(now);
        return slot > open.slot()
                || slot < open.slot() - 1
                || plantTime(now).isAtLeastAfter(config.metering().interval().multipliedBy(2), open.startedAt());
    }

    private OpenInterval closeInterval(OpenInterval open, NetworkTime now) throws IOException {
        Set<Interval.Note> notes = Stream.of(
                        energy.notes(),
                        Stream.of(Interval.Note.RESTART).filter(note -> open.restarted()),
                        Stream.of(Interval.Note.UNSURE_TIME).filter(note -> controllerTime.isEmpty()))
                .flatMap(some -> some)
                .collect(Collectors.toSet());
        Checkpoint last = open.checkpoint();
        Duration length = plantTime(now).since(open.startedAt());
        var interval = new Interval(last.number() + 1, time(now), length, energy.energy(), notes, energy.lines());
        long acknowledged = Math.max(last.acknowledged(), uploader.acknowledged());
        var checkpoint =
                new Checkpoint(last.series(), interval.number(), interval.end(), acknowledged, energy.counters());
        open.store().append(interval, checkpoint);
        energy.startNextInterval();
        if (failedAt.isPresent()) {
            LOG.info("{}: meter intervals are being stored again", config.cpu());
            failedAt = Optional.empty();
        }
        return new OpenInterval(open.store(), checkpoint, plantTime(now), slot(now), false);
    }

    private void fail(IOException cause, NetworkTime now) {
        if (failedAt.isEmpty()) {
            LOG.warn("{}: cannot store meter intervals, and will go on trying: {}", config.cpu(), cause.getMessage());
        }
        failedAt = Optional.of(now);
    }

    private long slot(NetworkTime now) {
        return Math.floorDiv(
                time(now).toEpochMilli(), config.metering().interval().toMillis());
    }

    /** Once a controller has given the time, nothing that happens to this machine's clock matters. */
    private Instant time(NetworkTime now) {
        return controllerTime
                .map(received -> received.time().plus(plantTime(now).since(received.receivedAt())))
                .orElseGet(clock::instant);
    }

    private PlantTime plantTime(NetworkTime now) {
        return PlantTime.of(now, config.metering().speed());
    }
}
