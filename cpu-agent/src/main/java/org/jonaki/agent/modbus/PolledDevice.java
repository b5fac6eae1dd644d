package org.jonaki.agent.modbus;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jonaki.agent.config.Device;
import org.jonaki.agent.control.Observation;
import org.jonaki.agent.device.DeviceException;
import org.jonaki.agent.device.Driver;
import org.jonaki.agent.device.Registers;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.time.Moment;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one device read and commanded. {@link #poll} belongs to the bus's thread; any thread may call the rest. */
public final class PolledDevice {
    private static final Logger LOG = LoggerFactory.getLogger(PolledDevice.class);

    /** Well inside the devices' revert timers. */
    private static final Duration REPEAT_ORDER = Duration.ofSeconds(15);

    /** A silent device costs a time-out each try, which its neighbours on the bus have to sit through. */
    private static final Duration RETRY = Duration.ofSeconds(2);

    private final Device device;
    private final Driver driver;
    private final Registers registers;
    private final Trouble reading = new Trouble("read");
    private final Trouble commanding = new Trouble("commanded");

    private volatile Observation observation = Observation.NEVER;
    private volatile Optional<Order> wanted = Optional.empty();
    private Optional<Order> written = Optional.empty();
    private Moment writtenAt = Moment.LONG_AGO;

    public PolledDevice(Device device, Registers registers) {
        this.device = device;
        this.driver = device.profile().driver(device.role(), device.ratedKw());
        this.registers = registers;
    }

    public static List<Observation> observations(List<PolledDevice> devices) {
        var observations = new ArrayList<Observation>(devices.size());
        devices.forEach(device -> observations.add(device.observation));
        return observations;
    }

    Observation observation() {
        return observation;
    }

    public void want(List<Order> orders) {
        wanted = orders.stream()
                .filter(order -> order.source().equals(device.id()))
                .findFirst();
    }

    public void poll(Moment now) {
        reading.attempt(now, () -> observation = new Observation(driver.read(registers), now));
        if (reading.failedAt.isEmpty()) {
            commanding.attempt(now, () -> command(now));
        }
    }

    /** The first call always writes, to lift a limit that an earlier run of the agent left behind. */
    private void command(Moment now) throws DeviceException {
        Optional<Order> order = wanted;
        boolean repeats = order.isPresent() || writtenAt.equals(Moment.LONG_AGO);
        if (order.equals(written) && !(repeats && now.isAtLeast(REPEAT_ORDER, writtenAt))) {
            return;
        }
        // Should the write fail half-way, the next poll must make it again, whatever is wanted by then.
        writtenAt = Moment.LONG_AGO;
        if (order.isEmpty()) {
            driver.liftLimit(registers);
        } else if (order.get() instanceof Order.Limit limit) {
            driver.limit(registers, limit.limitW());
        } else if (order.get() instanceof Order.Run run) {
            driver.run(registers, run.run());
        }
        written = order;
        writtenAt = now;
    }

    private interface Exchange {
        void run() throws DeviceException;
    }

    /** Spaces out the retries of one kind of exchange, and logs a spell of failures once. */
    private final class Trouble {
        private final String verb;
        private Optional<Moment> failedAt = Optional.empty();

        Trouble(String verb) {
            this.verb = verb;
        }

        void attempt(Moment now, Exchange exchange) {
            if (failedAt.isPresent() && !now.isAtLeast(RETRY, failedAt.get())) {
                return;
            }
            try {
                exchange.run();
                failedAt.ifPresent(was -> LOG.info("{} at {} can be {} again", device.id(), device.endpoint(), verb));
                failedAt = Optional.empty();
            } catch (DeviceException e) {
                if (failedAt.isEmpty()) {
                    LOG.warn(
                            "{} at {}, unit {}, cannot be {}: {}",
                            device.id(),
                            device.endpoint(),
                            device.unit(),
                            verb,
                            e.getMessage());
                }
                failedAt = Optional.of(now);
            }
        }
    }
}
