package org.jonaki.agent.poll;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jonaki.protocol.time.NetworkTime;

/**
 * Shares one line's time: orders first, then the meters, then the other devices in turn for as long as the budget
 * lasts. It has no thread, so the simulator runs it in virtual time.
 */
public final class PollScheduler {
    /** Of a round of 200 ms. A round polls at least one of the other devices, so that none starves. */
    private static final Duration BUDGET = Duration.ofMillis(150);

    /** After so many failures in a row a device is taken to be offline, and not just to have lost a frame. */
    private static final int FAILURES_UNTIL_OFFLINE = 2;

    /** Offline devices get a tenth of the line's time between them. */
    private static final int OFFLINE_REST_FACTOR = 9;

    private final List<PolledDevice> devices;
    private final Supplier<NetworkTime> clock;
    private final Runnable onMetersRead;
    private NetworkTime nextOfflineRetry = NetworkTime.LONG_AGO;

    public PollScheduler(List<PolledDevice> devices, Supplier<NetworkTime> clock, Runnable onMetersRead) {
        this.devices = List.copyOf(devices);
        this.clock = clock;
        this.onMetersRead = onMetersRead;
    }

    public void pollOnce() {
        NetworkTime startedAt = clock.get();
        devices.forEach(device -> device.command(clock.get()));
        boolean metersRead = false;
        for (PolledDevice device : devices) {
            if (device.isMeter() && device.failures() < FAILURES_UNTIL_OFFLINE && device.isDue(clock.get())) {
                device.poll(clock);
                metersRead = true;
            }
        }
        if (metersRead) {
            onMetersRead.run();
        }
        for (int polled = 0;
                polled < devices.size() && (polled == 0 || !clock.get().isAtLeastAfter(BUDGET, startedAt));
                polled++) {
            Optional<PolledDevice> next = devices.stream()
                    .filter(device -> awaitsTurn(device, startedAt))
                    .min(Comparator.comparing(PolledDevice::due));
            if (next.isEmpty()) {
                return;
            }
            poll(next.get());
        }
    }

    private boolean awaitsTurn(PolledDevice device, NetworkTime now) {
        boolean online = device.failures() < FAILURES_UNTIL_OFFLINE;
        return (online ? !device.isMeter() : !now.isBefore(nextOfflineRetry)) && device.isDue(now);
    }

    private void poll(PolledDevice device) {
        NetworkTime startedAt = clock.get();
        device.poll(clock);
        if (device.failures() >= FAILURES_UNTIL_OFFLINE && devices.stream().anyMatch(other -> other.failures() == 0)) {
            nextOfflineRetry = clock.get().plus(clock.get().since(startedAt).multipliedBy(OFFLINE_REST_FACTOR));
        }
    }
}
