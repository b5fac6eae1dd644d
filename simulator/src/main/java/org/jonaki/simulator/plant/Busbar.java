package org.jonaki.simulator.plant;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.jonaki.model.site.Site;
import org.jspecify.annotations.Nullable;

/** The main bus, or the far end of a feeder, with what is connected there. */
public final class Busbar {
    final List<Premises> premises = new ArrayList<>();
    final List<SimulatedSource> sources = new ArrayList<>();

    /** The kVA that fixed impedances here draw at nominal voltage. */
    Complex fixedKva = Complex.ZERO;

    /** Both are zero while it is dead. */
    double voltagePu;

    double frequencyPu;
    double angleDeg;
    double deadS = Double.POSITIVE_INFINITY;

    /** The bus of the source that sets its island's voltage. */
    @Nullable
    Busbar referenceBus;

    private final Site site;
    private int blackouts;

    Busbar(Site site) {
        this.site = site;
    }

    public boolean isLive() {
        return frequencyPu > 0;
    }

    public double frequencyHz() {
        return frequencyPu * site.frequencyHz();
    }

    public double nominalHz() {
        return site.frequencyHz();
    }

    public double nominalV() {
        return site.voltageV();
    }

    /** Of one phase, to neutral. */
    public double voltageV() {
        return voltagePu * site.voltageV();
    }

    /** Against a clock at nominal frequency, from -180 to 180. It is the same all over an island. */
    public double angleDeg() {
        return angleDeg;
    }

    public int blackouts() {
        return blackouts;
    }

    /** Connects a load that is a fixed impedance and has no meter, given what it draws at nominal voltage. */
    public void connectImpedance(double kw, double kvar) {
        fixedKva = fixedKva.add(Complex.ofCartesian(kw, kvar));
    }

    void deEnergise() {
        if (isLive()) {
            blackouts++;
            deadS = 0;
        }
        voltagePu = 0;
        frequencyPu = 0;
    }
}
