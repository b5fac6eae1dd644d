package org.jonaki.agent.poll;

import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.jonaki.protocol.time.Moment;
import org.jspecify.annotations.Nullable;

/**
 * Shares one line's time: orders first, then the meters, then the other devices in turn for as long as the budget
 * lasts. It has no thread, so the simulator runs it in virtual time.
 */
public final class Rota {
    /** Of a round of 200 ms. A round polls at least one of the other devices, so that none starves. */
    private static final Duration BUDGET = Duration.ofMillis(150);

    /** After so many failures in a row a device is taken to be gone, and not just to have lost a frame. */
    private static final int GONE = 2;

    /** Devices that are gone get a tenth of the line's time between them. */
    private static final int REST_PER_TRY = 9;

    private final List<PolledDevice> devices;
    private final Supplier<Moment> clock;
    private final Runnable onMetersRead;
    private Moment nextTry = Moment.LONG_AGO;

    public Rota(List<PolledDevice> devices, Supplier<Moment> clock, Runnable onMetersRead) {
        this.devices = List.copyOf(devices);
        this.clock = clock;
        this.onMetersRead = onMetersRead;
    }

    public void round() {
        Moment began = clock.get();
        for (PolledDevice device : devices) {
            device.command(clock.get());
        }
        boolean metersRead = false;
        for (PolledDevice device : devices) {
            if (device.comesFirst() && device.failures() < GONE && device.isDue(clock.get())) {
                device.poll(clock);
                metersRead = true;
            }
        }
        if (metersRead) {
            onMetersRead.run();
        }
        for (int polled = 0;
                polled < devices.size() && (polled == 0 || !clock.get().isAtLeast(BUDGET, began));
                polled++) {
            PolledDevice next = longestDue(began);
            if (next == null) {
                return;
            }
            poll(next);
        }
    }

    private @Nullable PolledDevice longestDue(Moment now) {
        PolledDevice longest = null;
        for (PolledDevice device : devices) {
            boolean takesTurns = device.failures() < GONE ? !device.comesFirst() : !now.isBefore(nextTry);
            if (takesTurns
                    && device.isDue(now)
                    && (longest == null || device.due().isBefore(longest.due()))) {
                longest = device;
            }
        }
        return longest;
    }

    private void poll(PolledDevice device) {
        Moment began = clock.get();
        device.poll(clock);
        if (device.failures() >= GONE && devices.stream().anyMatch(other -> other.failures() == 0)) {
            nextTry = clock.get().plus(clock.get().since(began).multipliedBy(REST_PER_TRY));
        }
    }
}
