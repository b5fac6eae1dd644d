package org.jonaki.simulator.plant;

import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.numbers.complex.Complex;
import org.jonaki.model.site.Feeder;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;

/** A feeder with its breaker and that breaker's sync-check relay, or the contacts of a CPU's main contactor. */
public final class Line {

    final Bus near;

    /** The share of nominal voltage that each kVA of current drops. */
    final Complex impedance;

    private final Id id;
    private final Bus far;
    private final double ratedKva;
    private boolean closed = true;
    private boolean waitingToClose;
    private boolean shorted;
    private boolean clashed;
    private Consumer<Gap> onClose = gap -> {};

    /** How far the two live sides of a breaker are apart. The voltage is a share of nominal. */
    public record Gap(double slipHz, double voltage, double angleDeg) {
        /** The window that is commonly quoted for up to 500 kVA. */
        boolean isInWindow() {
            return slipHz <= 0.3 && voltage <= 0.1 && angleDeg <= 20;
        }
    }

    Line(Site site, Id id, Bus near, Complex impedance, double ratedKva) {
        this.id = id;
        this.near = near;
        this.far = new Bus(site);
        this.impedance = impedance;
        this.ratedKva = ratedKva;
    }

    static Line of(Site site, Feeder feeder, Bus near) {
        double baseOhm = feeder.phases() * site.voltageV() * site.voltageV() / 1000;
        Complex impedance = Complex.ofCartesian(feeder.resistanceOhm(), feeder.reactanceOhm())
                .divide(baseOhm);
        return new Line(
                site, feeder.id(), near, impedance, feeder.phases() * site.voltageV() * feeder.breakerA() / 1000);
    }

    public Id id() {
        return id;
    }

    public Bus far() {
        return far;
    }

    public boolean isClosed() {
        return closed;
    }

    public boolean isWaitingToClose() {
        return waitingToClose;
    }

    /** Calls back each time that the breaker closes between two live sides. */
    public void watch(Consumer<Gap> watcher) {
        onClose = watcher;
    }

    public void open() {
        closed = false;
        waitingToClose = false;
    }

    /** Closes the breaker as soon as one side is dead or the two are in step. */
    public void close() {
        waitingToClose = !closed;
    }

    /** Closes it past its sync check. Out of step, that trips the sources on both sides. */
    public void forceClosed() {
        if (!closed) {
            Optional<Gap> gap = gap();
            gap.ifPresent(onClose);
            clashed = gap.isPresent() && !gap.get().isInWindow();
            closed = true;
            waitingToClose = false;
        }
    }

    /** Puts a short circuit at its far end, or takes it away. */
    public void setShorted(boolean present) {
        shorted = present;
    }

    boolean isShorted() {
        return shorted;
    }

    /** Whether it has closed out of step since this was last asked. */
    boolean takeClash() {
        boolean happened = clashed;
        clashed = false;
        return happened;
    }

    double ratedKva() {
        return ratedKva;
    }

    /** Whether both sides are live, and a sync-check relay would let it close. */
    boolean isInStep() {
        return gap().filter(Gap::isInWindow).isPresent();
    }

    void closeIfInStep() {
        if (waitingToClose && gap().map(Gap::isInWindow).orElse(true)) {
            forceClosed();
        }
    }

    private Optional<Gap> gap() {
        if (!near.isLive() || !far.isLive()) {
            return Optional.empty();
        }
        return Optional.of(new Gap(
                Math.abs(near.frequencyHz() - far.frequencyHz()),
                Math.abs(near.voltage - far.voltage),
                Math.abs(Math.IEEEremainder(near.angleDeg - far.angleDeg, 360))));
    }
}
