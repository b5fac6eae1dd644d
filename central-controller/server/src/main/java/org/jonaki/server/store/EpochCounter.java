package org.jonaki.server.store;

import java.time.Instant;

/** Numbers the controller's runs. */
public final class EpochCounter {

    private static final String FILE = "epoch";
    private static final int MAX_BYTES = 64;

    private EpochCounter() {}

    /**
     * An epoch above every earlier run's. Either of two things suffices: the stored count, when the clock is wrong, or
     * the clock, when the count is lost. So a damaged file or a full disk does not keep the controller from starting.
     */
    public static long next(DurableFiles disk, Instant now) {
        long stored = disk.read(FILE, MAX_BYTES)
                .filter(text -> text.matches("\\d{1,15}"))
                .map(Long::parseLong)
                .orElse(0L);
        long epoch = Math.max(stored + 1, now.getEpochSecond());
        disk.replaceIfPossible(FILE, Long.toString(epoch));
        return epoch;
    }
}
