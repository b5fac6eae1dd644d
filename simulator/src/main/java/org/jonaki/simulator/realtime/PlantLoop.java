package org.jonaki.simulator.realtime;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.jonaki.control.time.TimeScale;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.protocol.time.PeriodicLoop;
import org.jonaki.protocol.time.PlantTime;
import org.jonaki.simulator.device.EmulatedHardware;

/** Advances a plant in real time, on a thread of its own. */
public final class PlantLoop implements AutoCloseable {
    private static final Duration TICK = Duration.ofMillis(100);

    /** After a longer stall, as when a laptop sleeps, the plant goes on from where it was. */
    private static final Duration LONGEST_TICK = Duration.ofSeconds(1);

    private final EmulatedHardware hardware;
    private final TimeScale timeScale;
    private final PeriodicLoop loop = new PeriodicLoop("plant", TICK, this::tick);
    private NetworkTime lastTick = NetworkTime.ZERO;

    public PlantLoop(EmulatedHardware hardware, TimeScale timeScale) {
        this.hardware = hardware;
        this.timeScale = timeScale;
    }

    public void start() {
        lastTick = PeriodicLoop.now();
        loop.start();
    }

    @Override
    public void close() {
        loop.close();
    }

    private void tick(NetworkTime now) {
        Duration elapsed = Collections.min(List.of(now.since(lastTick), LONGEST_TICK));
        lastTick = now;
        hardware.advance(timeScale.plantTime(NetworkTime.ZERO.plus(elapsed)).since(PlantTime.ZERO), now);
    }
}
