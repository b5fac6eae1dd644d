package org.jonaki.agent.poll;

import java.time.Duration;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.device.DeviceException;
import org.jonaki.protocol.time.NetworkTime;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Spaces out the retries of one kind of exchange with one device, and logs a run of failures once. */
final class DeviceBackOff {
    private static final Logger LOG = LoggerFactory.getLogger(DeviceBackOff.class);
    private static final long FIRST_WAIT_MS = 200;
    private static final long MAX_WAIT_MS = 10_000;

    /** A line loses a frame now and then, which is not worth a warning. */
    private static final int FAILURES_BEFORE_WARNING = 2;

    private final DeviceConfig device;
    private final String verb;
    private int failures;
    private NetworkTime nextAttempt = NetworkTime.LONG_AGO;

    DeviceBackOff(DeviceConfig device, String verb) {
        this.device = device;
        this.verb = verb;
    }

    /** In a row. */
    int failures() {
        return failures;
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
