package org.jonaki.agent.poll;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.control.PollResult;
import org.jonaki.agent.device.DeviceDriver;
import org.jonaki.agent.device.DeviceException;
import org.jonaki.agent.device.DeviceSample;
import org.jonaki.agent.device.RegisterBus;
import org.jonaki.agent.profile.DeviceAction;
import org.jonaki.agent.profile.DeviceProfile;
import org.jonaki.agent.profile.DeviceRole;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.time.NetworkTime;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one device read and commanded. Any thread may call the public methods; the rest belong to the bus's thread. */
public final class PolledDevice {
    private static final Logger LOG = LoggerFactory.getLogger(PolledDevice.class);

    private static final Duration PERIOD = Duration.ofMillis(200);

    /** Nothing that must be quick depends on a solar inverter's readings. */
    private static final Duration CURTAILABLE_PERIOD = Duration.ofSeconds(1);

    private static final Duration SLOW_PERIOD = Duration.ofSeconds(5);

    /** A round that comes a little early must not put a poll off by a whole round. */
    private static final long SLACK_MS = 60;

    private final DeviceConfig device;
    private final DeviceDriver driver;
    private final DeviceProfile.Pacing pacing;
    private final Duration period;
    private final BackOff readBackOff = new BackOff("read");
    private final BackOff commandBackOff = new BackOff("commanded");
    private volatile PollResult latest = PollResult.NEVER;
    private volatile Optional<Order> wanted = Optional.empty();
    private Optional<Order> written = Optional.empty();
    private NetworkTime writtenAt = NetworkTime.LONG_AGO;
    private NetworkTime due = NetworkTime.LONG_AGO;
    private NetworkTime implausibilityLoggedAt = NetworkTime.LONG_AGO;

    public PolledDevice(DeviceConfig device, RegisterBus bus) {
        this.device = device;
        this.driver = new DeviceDriver(bus, device.installation());
        this.pacing = device.installation().profile().pacing();
        this.period = Collections.max(
                List.of(pacing.minPollPeriod(), device.role().isCurtailable() ? CURTAILABLE_PERIOD : PERIOD));
    }

    public static List<PollResult> pollResults(List<PolledDevice> devices) {
        return devices.stream().map(device -> device.latest).toList();
    }

    public void setOrders(List<Order> orders) {
        wanted = orders.stream()
                .filter(order -> order.source().equals(device.id()))
                .findFirst();
    }

    /** Protection depends on the meters, so they are polled first. */
    boolean isMeter() {
        return device.role() == DeviceRole.METER;
    }

    int failures() {
        return readBackOff.failures;
    }

    NetworkTime due() {
        return due;
    }

    boolean isDue(NetworkTime now) {
        return !now.isBefore(due) && readBackOff.allows(now);
    }

    void poll(Supplier<NetworkTime> clock) {
        NetworkTime startedAt = clock.get();
        due = new NetworkTime(startedAt.millis() + period.toMillis() - SLACK_MS);
        try {
            DeviceSample sample = driver.read(startedAt);
            if (sample.implausibility().isPresent()
                    && startedAt.isAtLeastAfter(Duration.ofHours(1), implausibilityLoggedAt)) {
                implausibilityLoggedAt = startedAt;
                LOG.warn("{}: {}", device.describe(), sample.implausibility().get());
            }
            latest = new PollResult(sample, clock.get(), period);
            readBackOff.succeeded();
        } catch (DeviceException e) {
            readBackOff.failed(e, clock.get());
        }
    }

    /** The first call always writes, to lift a limit that an earlier run of the agent left behind. */
    void command(NetworkTime now) {
        Optional<Order> order = wanted;
        if (isMeter() || !hasToWrite(order, now)) {
            return;
        }
        try {
            // Should the write fail half-way, the next round must make it again, whatever is wanted by then.
            writtenAt = NetworkTime.LONG_AGO;
            execute(order, now);
            written = order;
            writtenAt = now;
            commandBackOff.succeeded();
        } catch (DeviceException e) {
            commandBackOff.failed(e, now);
        }
    }

    private boolean hasToWrite(Optional<Order> order, NetworkTime now) {
        boolean repeats = order.isPresent() || writtenAt.equals(NetworkTime.LONG_AGO);
        boolean writeDue = order.equals(written)
                ? repeats && now.isAtLeastAfter(pacing.rewritePeriod(), writtenAt)
                : now.isAtLeastAfter(pacing.minPollPeriod(), writtenAt);
        return writeDue
                && isBetweenPolls(now)
                && readBackOff.failures == 0
                && !latest.equals(PollResult.NEVER)
                && commandBackOff.allows(now);
    }

    /**
     * A slow device's reading agrees with the other devices' only from its poll until the next change. An order worked
     * out at another time would make the sources oscillate, so it is written only in the middle third of the period.
     */
    private boolean isBetweenPolls(NetworkTime now) {
        long leftMs = due.millis() - now.millis();
        return period.compareTo(SLOW_PERIOD) < 0
                || (3 * leftMs > period.toMillis() && 3 * leftMs < 2 * period.toMillis());
    }

    private void execute(Optional<Order> order, NetworkTime now) throws DeviceException {
        if (order.isEmpty()) {
            driver.execute(DeviceAction.LIFT, 0, now);
        } else if (order.get() instanceof Order.Limit limit) {
            driver.execute(DeviceAction.LIMIT, (double) limit.limitW(), now);
        } else if (order.get() instanceof Order.Run run) {
            driver.execute(run.run() ? DeviceAction.START : DeviceAction.STOP, 0, now);
        }
    }

    /** Spaces out the retries of one kind of exchange with one device, and logs a run of failures once. */
    private final class BackOff {

        private static final long FIRST_WAIT_MS = 200;
        private static final long MAX_WAIT_MS = 10_000;

        /** A line loses a frame now and then, which is not worth a warning. */
        private static final int FAILURES_BEFORE_WARNING = 2;

        private final String verb;

        /** In a row. */
        private int failures;

        private NetworkTime nextAttempt = NetworkTime.LONG_AGO;

        BackOff(String verb) {
            this.verb = verb;
        }

        boolean allows(NetworkTime now) {
            return !now.isBefore(nextAttempt);
        }

        void succeeded() {
            if (failures >= FAILURES_BEFORE_WARNING) {
                LOG.info("{}, can be {} again", device.describe(), verb);
            }
            failures = 0;
        }

        void failed(DeviceException cause, NetworkTime now) {
            nextAttempt = now.plus(Duration.ofMillis(Math.min(MAX_WAIT_MS, FIRST_WAIT_MS << failures)));
            failures = Math.min(failures + 1, 10);
            if (failures == FAILURES_BEFORE_WARNING) {
                LOG.warn("{}, cannot be {}: {}", device.describe(), verb, cause.getMessage());
            }
        }
    }
}
