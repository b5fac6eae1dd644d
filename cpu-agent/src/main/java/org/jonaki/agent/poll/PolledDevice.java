package org.jonaki.agent.poll;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jonaki.agent.config.Device;
import org.jonaki.agent.control.Observation;
import org.jonaki.agent.device.Bus;
import org.jonaki.agent.device.DeviceException;
import org.jonaki.agent.device.Driver;
import org.jonaki.agent.device.Sample;
import org.jonaki.agent.profile.Action;
import org.jonaki.agent.profile.Profile;
import org.jonaki.agent.profile.Role;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.time.Moment;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one device read and commanded. Any thread may call the public methods; the rest belong to the bus's. */
public final class PolledDevice {
    private static final Logger LOG = LoggerFactory.getLogger(PolledDevice.class);

    private static final Duration PERIOD = Duration.ofMillis(200);

    /** Nothing that must be quick goes by a solar inverter's figures. */
    private static final Duration SOLAR_PERIOD = Duration.ofSeconds(1);

    private static final Duration SLOW = Duration.ofSeconds(5);

    /** A round that comes a little early must not put a poll off by a whole round. */
    private static final long SLACK_MS = 60;

    private final Device device;
    private final Driver driver;
    private final Profile.Manners manners;
    private final Duration period;
    private final BackOff reading;
    private final BackOff commanding;
    private volatile Observation observation = Observation.NEVER;
    private volatile Optional<Order> wanted = Optional.empty();
    private Optional<Order> written = Optional.empty();
    private Moment writtenAt = Moment.LONG_AGO;
    private Moment due = Moment.LONG_AGO;
    private Moment doubted = Moment.LONG_AGO;

    public PolledDevice(Device device, Bus bus) {
        this.device = device;
        this.driver = new Driver(bus, device.fitting());
        this.manners = device.fitting().profile().manners();
        this.period = Collections.max(List.of(manners.every(), device.role() == Role.PV ? SOLAR_PERIOD : PERIOD));
        this.reading = new BackOff(device, "read");
        this.commanding = new BackOff(device, "commanded");
    }

    public static List<Observation> observations(List<PolledDevice> devices) {
        var observations = new ArrayList<Observation>(devices.size());
        devices.forEach(device -> observations.add(device.observation));
        return observations;
    }

    public void want(List<Order> orders) {
        wanted = orders.stream()
                .filter(order -> order.source().equals(device.id()))
                .findFirst();
    }

    /** Protection goes by the meters. */
    boolean comesFirst() {
        return device.role() == Role.METER;
    }

    int failures() {
        return reading.failures();
    }

    Moment due() {
        return due;
    }

    boolean isDue(Moment now) {
        return !now.isBefore(due) && reading.allows(now);
    }

    void poll(Supplier<Moment> clock) {
        Moment began = clock.get();
        due = new Moment(began.millis() + period.toMillis() - SLACK_MS);
        try {
            Sample sample = driver.read(began);
            if (sample.doubt().isPresent() && began.isAtLeast(Duration.ofHours(1), doubted)) {
                doubted = began;
                LOG.warn("{}: {}", device.where(), sample.doubt().get());
            }
            observation = new Observation(sample, clock.get(), period);
            reading.succeeded();
        } catch (DeviceException e) {
            reading.failed(e, clock.get());
        }
    }

    /** The first call always writes, to lift a limit that an earlier run of the agent left behind. */
    void command(Moment now) {
        Optional<Order> order = wanted;
        if (comesFirst() || !hasToWrite(order, now)) {
            return;
        }
        try {
            // Should the write fail half-way, the next round must make it again, whatever is wanted by then.
            writtenAt = Moment.LONG_AGO;
            carryOut(order, now);
            written = order;
            writtenAt = now;
            commanding.succeeded();
        } catch (DeviceException e) {
            commanding.failed(e, now);
        }
    }

    private boolean hasToWrite(Optional<Order> order, Moment now) {
        boolean repeats = order.isPresent() || writtenAt.equals(Moment.LONG_AGO);
        boolean owed = order.equals(written)
                ? repeats && now.isAtLeast(manners.repeat(), writtenAt)
                : now.isAtLeast(manners.every(), writtenAt);
        return owed
                && isBetweenPolls(now)
                && reading.failures() == 0
                && !observation.equals(Observation.NEVER)
                && commanding.allows(now);
    }

    /**
     * A slow device's figure adds up with its neighbours' only from its poll to the next change. An order worked out at
     * any other time would set the sources swinging, so it is written to only in the middle third of the wait.
     */
    private boolean isBetweenPolls(Moment now) {
        long leftMs = due.millis() - now.millis();
        return period.compareTo(SLOW) < 0 || (3 * leftMs > period.toMillis() && 3 * leftMs < 2 * period.toMillis());
    }

    private void carryOut(Optional<Order> order, Moment now) throws DeviceException {
        if (order.isEmpty()) {
            driver.carryOut(Action.LIFT, 0, now);
        } else if (order.get() instanceof Order.Limit limit) {
            driver.carryOut(Action.LIMIT, (double) limit.limitW(), now);
        } else if (order.get() instanceof Order.Run run) {
            driver.carryOut(run.run() ? Action.START : Action.STOP, 0, now);
        }
    }
}
