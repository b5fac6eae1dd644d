package org.jonaki.server.store;

import java.io.IOException;
import java.time.Instant;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Numbers the controller's runs. */
public final class Epochs {
    private static final Logger LOG = LoggerFactory.getLogger(Epochs.class);
    private static final String NAME = "epoch";
    private static final int MOST_BYTES = 64;

    private Epochs() {}

    /**
     * An epoch above every earlier run's. Either of two things suffices: the stored count, when the clock is wrong, or
     * the clock, when the count is lost. So a damaged file or a full disk does not keep the controller from starting.
     */
    public static long next(Disk disk, Instant now) {
        long stored = disk.read(NAME, MOST_BYTES)
                .filter(text -> text.matches("\\d{1,15}"))
                .map(Long::parseLong)
                .orElse(0L);
        long epoch = Math.max(stored + 1, now.getEpochSecond());
        try {
            disk.replace(NAME, Long.toString(epoch));
        } catch (IOException e) {
            LOG.warn("{}: cannot be stored: {}", disk.describe(NAME), e.getMessage());
        }
        return epoch;
    }
}
