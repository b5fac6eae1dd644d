package org.jonaki.protocol.link;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jonaki.protocol.time.NetworkTime;

/** A token bucket for each of many senders. Safe to use from any thread. */
public final class RateLimit {
    /** The longest silent sender is forgotten first, and its bucket has most likely filled by then. */
    private static final int MAX_SENDERS = 10_000;

    private final long stepMs;
    private final long burstMs;

    /** When each sender's bucket will be full again. */
    private final Map<String, Long> fullAtMs = new LinkedHashMap<>();

    /** Each sender may have {@code burst} tokens at once, and one more each {@code step}. */
    public RateLimit(int burst, Duration step) {
        stepMs = step.toMillis();
        burstMs = burst * stepMs;
    }

    /** What one CPU may publish: 50 messages a second, and 200 at once. A working one sends under 10. */
    public static RateLimit ofCpus() {
        return new RateLimit(200, Duration.ofMillis(20));
    }

    /** Takes a token, if the sender has one left. */
    public boolean tryAcquire(String sender, NetworkTime now) {
        return tryAcquire(sender, 1, now);
    }

    /** Takes all of these tokens, or none. */
    public synchronized boolean tryAcquire(String sender, int tokens, NetworkTime now) {
        Long known = fullAtMs.remove(sender);
        long before = known == null ? now.millis() : Math.max(known, now.millis());
        boolean admitted = before + tokens * stepMs - now.millis() <= burstMs;
        fullAtMs.put(sender, admitted ? before + tokens * stepMs : before);
        if (fullAtMs.size() > MAX_SENDERS) {
            fullAtMs.remove(fullAtMs.keySet().iterator().next());
        }
        return admitted;
    }

    /** Gives back a token whose use proved harmless. */
    public synchronized void refund(String sender) {
        fullAtMs.computeIfPresent(sender, (same, fullAt) -> fullAt - stepMs);
    }
}
