package org.jonaki.agent.poll;

import java.time.Duration;
import org.jonaki.agent.config.Device;
import org.jonaki.agent.device.DeviceException;
import org.jonaki.protocol.time.Moment;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Spaces out the retries of one kind of exchange with one device, and logs a spell of failures once. */
final class BackOff {
    private static final Logger LOG = LoggerFactory.getLogger(BackOff.class);
    private static final long FIRST_WAIT_MS = 200;
    private static final long LONGEST_WAIT_MS = 10_000;

    /** A line drops the odd frame, which is no news. */
    private static final int FAILURES_TO_TELL = 2;

    private final Device device;
    private final String verb;
    private int failures;
    private Moment next = Moment.LONG_AGO;

    BackOff(Device device, String verb) {
        this.device = device;
        this.verb = verb;
    }

    /** In a row. */
    int failures() {
        return failures;
    }

    boolean allows(Moment now) {
        return !now.isBefore(next);
    }

    void succeeded() {
        if (failures >= FAILURES_TO_TELL) {
            LOG.info("{}, can be {} again", device.where(), verb);
        }
        failures = 0;
    }

    void failed(DeviceException cause, Moment now) {
        next = now.plus(Duration.ofMillis(Math.min(LONGEST_WAIT_MS, FIRST_WAIT_MS << failures)));
        failures = Math.min(failures + 1, 10);
        if (failures == FAILURES_TO_TELL) {
            LOG.warn("{}, cannot be {}: {}", device.where(), verb, cause.getMessage());
        }
    }
}
