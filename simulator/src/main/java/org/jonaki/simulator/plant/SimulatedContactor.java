package org.jonaki.simulator.plant;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.apache.commons.numbers.complex.Complex;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;

/**
 * A CPU's main contactor, wired as docs/wiring.md shows. Three paths feed its coil: a direct one, one through a
 * sync-check relay, and one through a dead-line relay. Once protection has opened it, it stays open until all are off.
 */
public final class SimulatedContactor {
    private static final double MIN_TRIP_KVA = 20;

    /** Above what its own sources drive into a fault on the line. */
    private static final double TRIP_PER_SOURCE_KW = 6;

    /** How far one second on a raise or lower contact moves a source's set-point, per unit. */
    private static final double TRIM_FREQUENCY = 0.002;

    private static final double TRIM_VOLTAGE = 0.01;

    private static final double PRESS_S = 2;
    private static final Set<Signal> COIL_PATHS = Set.of(Signal.CLOSE, Signal.SYNC_PERMIT, Signal.ENERGISE);

    final PowerLine line;

    private final Set<Signal> signals = EnumSet.of(Signal.CLOSE);
    private boolean wasClosed = true;
    private boolean latched;
    private boolean resetPressed;
    private double clockS;
    private int energisings;
    private double importKwh;
    private double exportKwh;

    /** What the agent's pins drive. */
    public enum Signal {
        CLOSE,
        FORM,
        SYNC_PERMIT,
        ENERGISE,
        RAISE_HZ,
        LOWER_HZ,
        RAISE_V,
        LOWER_V
    }

    SimulatedContactor(Site site, Cpu cpu, Busbar near) {
        double formingKw = site.sourcesAt(cpu).stream()
                .filter(Source::canForm)
                .mapToDouble(Source::ratedKw)
                .sum();
        double ratedKva = Math.max(MIN_TRIP_KVA, TRIP_PER_SOURCE_KW * formingKw) / ShortCircuit.TRIP_RATIO;
        line = new PowerLine(cpu.id(), near, new Busbar(site), Complex.ZERO, ratedKva);
        if (cpu.formsGrid()) {
            signals.add(Signal.FORM);
        }
    }

    public void set(Signal signal, boolean on) {
        if (signal == Signal.FORM && on && !signals.contains(signal)) {
            // A source that is told to form does not wait, as it would after a trip.
            houseSide().deadS = Double.POSITIVE_INFINITY;
        }
        if (on) {
            signals.add(signal);
        } else {
            signals.remove(signal);
        }
    }

    /** Calls back each time that it closes between two live sides. */
    public void onLiveClose(Consumer<PowerLine.SyncDifference> listener) {
        line.onLiveClose(listener);
    }

    public boolean isClosed() {
        return line.isClosed();
    }

    public Busbar lineSide() {
        return line.near;
    }

    public Busbar houseSide() {
        return line.far();
    }

    /** Whether a source behind it is the one that forms the line's voltage. */
    public boolean formsTheLine() {
        return line.near.isLive() && houseSide().equals(line.near.referenceBus);
    }

    /** How often it has closed a live house onto a dead line. */
    public int energisings() {
        return energisings;
    }

    /** The technician presses the button every few seconds until it closes. */
    public void pressReset() {
        resetPressed = true;
    }

    public boolean isResetPressed() {
        return resetPressed && (int) (clockS / PRESS_S) % 2 == 0;
    }

    /** From the line into the house. */
    public double kw() {
        return netThrough(Premises::kw, SimulatedSource::kw);
    }

    public double kvar() {
        return netThrough(Premises::kvar, SimulatedSource::kvar);
    }

    public double importKwh() {
        return importKwh;
    }

    public double exportKwh() {
        return exportKwh;
    }

    void operate(PlantStep step) {
        latched = (latched || (wasClosed && !isClosed())) && isCoilDriven();
        boolean pulledIn = signals.contains(Signal.CLOSE)
                || (signals.contains(Signal.SYNC_PERMIT) && line.isInStep())
                || (signals.contains(Signal.ENERGISE) && (isClosed() || !line.near.isLive()));
        if (!pulledIn) {
            line.open();
        } else if (!latched && !isClosed()) {
            energisings += houseSide().isLive() && !line.near.isLive() ? 1 : 0;
            line.forceClosed();
        }
        wasClosed = isClosed();
        resetPressed &= !isClosed();
        clockS += step.networkSeconds();
        trimSources(step.networkSeconds());
    }

    void meter(double seconds) {
        double kwh = kw() * seconds / 3_600;
        importKwh += Math.max(0, kwh);
        exportKwh += Math.max(0, -kwh);
    }

    private boolean isCoilDriven() {
        return !Collections.disjoint(signals, COIL_PATHS);
    }

    /** A source drops its trim while the contactor is closed. */
    private void trimSources(double seconds) {
        for (SimulatedSource source : houseSide().sources) {
            if (source instanceof GridFormingSource forming) {
                forming.formsGrid = signals.contains(Signal.FORM);
                forming.frequencyTrim = trimmed(
                        forming.frequencyTrim, Signal.RAISE_HZ, Signal.LOWER_HZ, TRIM_FREQUENCY * seconds, 0.06);
                forming.voltageTrim =
                        trimmed(forming.voltageTrim, Signal.RAISE_V, Signal.LOWER_V, TRIM_VOLTAGE * seconds, 0.1);
            }
        }
    }

    private double trimmed(double trim, Signal raise, Signal lower, double step, double limit) {
        double moved = trim + (signals.contains(raise) ? step : 0) - (signals.contains(lower) ? step : 0);
        return isClosed() ? 0 : GridFormingSource.limit(moved, limit);
    }

    private double netThrough(ToDoubleFunction<Premises> load, ToDoubleFunction<SimulatedSource> generation) {
        return isClosed()
                ? houseSide().premises.stream().mapToDouble(load).sum()
                        - houseSide().sources.stream().mapToDouble(generation).sum()
                : 0;
    }
}
