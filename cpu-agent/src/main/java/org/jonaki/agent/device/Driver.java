package org.jonaki.agent.device;

import java.time.Duration;
import java.util.List;
import org.jonaki.agent.profile.Action;
import org.jonaki.agent.profile.Guard;
import org.jonaki.agent.profile.Step;
import org.jonaki.protocol.time.Moment;
import org.jspecify.annotations.Nullable;

/** Speaks to one device as its profile says. Used by one thread only. */
public final class Driver {
    /** Counters and the like move slowly, and reading them takes time from the bus. */
    private static final Duration EVERYTHING_EVERY = Duration.ofSeconds(5);

    private final Bus bus;
    private final Fitting fitting;
    private final Setter setter;
    private @Nullable Panel panel;
    private Moment readInFull = Moment.LONG_AGO;

    public Driver(Bus bus, Fitting fitting) {
        this.bus = bus;
        this.fitting = fitting;
        this.setter = new Setter(fitting);
    }

    /** The first read, and the first after a failure, takes every value. */
    public Sample read(Moment now) throws DeviceException {
        try {
            Panel gauges = panel();
            boolean everything = readInFull.equals(Moment.LONG_AGO)
                    || (!gauges.isRationed() && now.isAtLeast(EVERYTHING_EVERY, readInFull));
            Sample sample = gauges.read(bus, everything);
            readInFull = everything ? now : readInFull;
            return sample;
        } catch (DeviceException e) {
            throw forgetting(e);
        }
    }

    /** Returns false if the device has no such action. Only a limit looks at {@code watts}. */
    public boolean carryOut(Action action, double watts, Moment now) throws DeviceException {
        try {
            for (Part part : panel().parts) {
                List<Step> steps = part.map.actions().get(action);
                if (steps != null) {
                    setter.carryOut(bus, part, steps, watts, now);
                    return true;
                }
            }
            return false;
        } catch (DeviceException e) {
            throw forgetting(e);
        }
    }

    /** Whether the device shows the signs that its profile gives. Each is read alone, as some makers require. */
    public boolean isRecognised() throws DeviceException {
        Part first = panel().parts.get(0);
        for (Guard sign : fitting.profile().identity()) {
            first.fetch(bus, first.plan(List.of(sign.point())));
            if (!first.holds(List.of(sign))) {
                return false;
            }
        }
        return fitting.profile().isSunSpec() || !fitting.profile().identity().isEmpty();
    }

    private Panel panel() throws DeviceException {
        if (panel == null) {
            List<Part> parts = fitting.profile().isSunSpec()
                    ? new SunSpecChain(bus, fitting).parts()
                    : List.of(new Part(fitting.profile().maps().get(0), 0, fitting));
            panel = new Panel(parts, fitting);
            readInFull = Moment.LONG_AGO;
        }
        return panel;
    }

    /** A device that answers wrongly may have been replaced or updated, so it is looked at afresh. */
    private DeviceException forgetting(DeviceException failure) {
        if (failure.kind() == DeviceException.Kind.MISFIT || failure.kind() == DeviceException.Kind.REFUSED) {
            panel = null;
        }
        readInFull = Moment.LONG_AGO;
        return failure;
    }
}
