package org.jonaki.simulator.wire;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.jonaki.control.fleet.Pace;
import org.jonaki.protocol.time.Loop;
import org.jonaki.protocol.time.Moment;
import org.jonaki.simulator.device.Hardware;

/** Moves a plant on against the clock, on a thread of its own. */
public final class Pacer implements AutoCloseable {
    private static final Duration TICK = Duration.ofMillis(100);

    /** After a longer stall, as when a laptop sleeps, the plant goes on from where it was. */
    private static final Duration LONGEST_TICK = Duration.ofSeconds(1);

    private final Hardware hardware;
    private final Pace pace;
    private final Loop loop = new Loop("plant", TICK, this::tick);
    private Moment lastTick = Moment.ZERO;

    public Pacer(Hardware hardware, Pace pace) {
        this.hardware = hardware;
        this.pace = pace;
    }

    public void start() {
        lastTick = Loop.now();
        loop.start();
    }

    @Override
    public void close() {
        loop.close();
    }

    private void tick(Moment now) {
        Duration elapsed = Collections.min(List.of(now.since(lastTick), LONGEST_TICK));
        lastTick = now;
        hardware.advance(pace.plantTime(Moment.ZERO.plus(elapsed)).since(Moment.ZERO), now);
    }
}
