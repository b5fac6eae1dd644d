package org.jonaki.simulator.plant;

import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.numbers.complex.Complex;
import org.jonaki.model.site.Feeder;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;

/** A feeder, tie or grid connection, with its breaker and sync-check relay. Also the contacts of a main contactor. */
public final class PowerLine {

    final Busbar near;

    /** The share of nominal voltage that each kVA of current drops. */
    final Complex impedance;

    private final Id id;
    private final Busbar far;
    private final double ratedKva;
    private boolean closed = true;
    private boolean waitingToClose;
    private boolean shorted;
    private boolean closedOutOfStep;
    private boolean tripped;
    private Complex kva = Complex.ZERO;
    private double peakLoading;
    private double sentKwh;
    private double receivedKwh;
    private Consumer<SyncDifference> closeListener = difference -> {};

    /** How far apart the two live sides of a breaker are. */
    public record SyncDifference(double slipHz, double voltagePu, double angleDeg) {
        /** The window that is commonly quoted for up to 500 kVA. */
        boolean isInWindow() {
            return slipHz <= 0.3 && voltagePu <= 0.1 && angleDeg <= 20;
        }
    }

    PowerLine(Id id, Busbar near, Busbar far, Complex impedance, double ratedKva) {
        this.id = id;
        this.near = near;
        this.far = far;
        this.impedance = impedance;
        this.ratedKva = ratedKva;
    }

    static PowerLine of(Site site, Feeder feeder, Busbar near, Busbar far) {
        double baseOhm = feeder.phases() * site.voltageV() * site.voltageV() / 1000;
        Complex impedance = Complex.ofCartesian(feeder.resistanceOhm(), feeder.reactanceOhm())
                .divide(baseOhm);
        return new PowerLine(feeder.id(), near, far, impedance, feeder.ratedKva(site.voltageV()));
    }

    public Id id() {
        return id;
    }

    public Busbar far() {
        return far;
    }

    public boolean isClosed() {
        return closed;
    }

    public boolean isWaitingToClose() {
        return waitingToClose;
    }

    /** Calls back each time that the breaker closes between two live sides. */
    public void onLiveClose(Consumer<SyncDifference> listener) {
        closeListener = listener;
    }

    /** Opens it, and resets it after a trip. */
    public void open() {
        closed = false;
        waitingToClose = false;
        tripped = false;
    }

    public boolean isTripped() {
        return tripped;
    }

    /** What enters it at its breaker, towards its far end. */
    public double kw() {
        return kva.getReal();
    }

    public double kvar() {
        return kva.getImaginary();
    }

    public double sentKwh() {
        return sentKwh;
    }

    public double receivedKwh() {
        return receivedKwh;
    }

    /** As a share of its breaker's rating. */
    public double loading() {
        return kva.abs() / ratedKva;
    }

    public double peakLoading() {
        return peakLoading;
    }

    /** Closes the breaker as soon as one side is dead or the two are in step. */
    public void close() {
        waitingToClose = !closed;
    }

    /** Closes it, bypassing the sync check. If the sides are out of step, the sources on both trip. */
    public void forceClosed() {
        if (!closed) {
            Optional<SyncDifference> difference = syncDifference();
            difference.ifPresent(closeListener);
            closedOutOfStep = difference.isPresent() && !difference.get().isInWindow();
            closed = true;
            waitingToClose = false;
            tripped = false;
        }
    }

    /** Puts a short circuit at its far end, or takes it away. */
    public void setShorted(boolean present) {
        shorted = present;
    }

    void trip() {
        tripped |= closed;
        closed = false;
        waitingToClose = false;
    }

    void setFlow(Complex enteringKva) {
        kva = enteringKva;
    }

    void meter(double seconds) {
        kva = closed && near.isLive() ? kva : Complex.ZERO;
        peakLoading = Math.max(peakLoading, Math.sqrt(kva.norm()) / ratedKva);
        sentKwh += Math.max(0, kw()) * seconds / 3_600;
        receivedKwh += Math.max(0, -kw()) * seconds / 3_600;
    }

    /** Whether one side is dead, or the two are in step. */
    boolean mayClose() {
        return syncDifference().map(SyncDifference::isInWindow).orElse(true);
    }

    boolean isShorted() {
        return shorted;
    }

    /** Whether it has closed out of step since this was last asked. */
    boolean takeOutOfStepClose() {
        boolean happened = closedOutOfStep;
        closedOutOfStep = false;
        return happened;
    }

    double ratedKva() {
        return ratedKva;
    }

    /** Whether both sides are live, and a sync-check relay would let it close. */
    boolean isInStep() {
        return syncDifference().filter(SyncDifference::isInWindow).isPresent();
    }

    void closeIfInStep() {
        if (waitingToClose && mayClose()) {
            forceClosed();
        }
    }

    private Optional<SyncDifference> syncDifference() {
        if (!near.isLive() || !far.isLive()) {
            return Optional.empty();
        }
        return Optional.of(new SyncDifference(
                Math.abs(near.frequencyHz() - far.frequencyHz()),
                Math.abs(near.voltagePu - far.voltagePu),
                Math.abs(Math.IEEEremainder(near.angleDeg - far.angleDeg, 360))));
    }
}
