package org.jonaki.simulator.device;

import org.jonaki.simulator.plant.Busbar;
import org.jonaki.simulator.plant.PowerLine;
import org.jonaki.simulator.plant.Premises;
import org.jonaki.simulator.plant.SimulatedContactor;
import org.jonaki.simulator.plant.SimulatedGenset;

/** What a meter sees. Power is positive in the direction that it counts as import. */
record MeterValues(double volts, double hertz, double kw, double kvar, double importKwh, double exportKwh) {
    static MeterValues into(Premises loads) {
        return at(loads.bus(), loads.kw(), loads.kvar(), loads.importKwh(), 0);
    }

    static MeterValues through(SimulatedContactor contactor) {
        return at(contactor.lineSide(), contactor.kw(), contactor.kvar(), contactor.importKwh(), contactor.exportKwh());
    }

    static MeterValues through(PowerLine line) {
        return at(line.far(), line.kw(), line.kvar(), line.sentKwh(), line.receivedKwh());
    }

    /** At its own terminals, which are live whenever it turns. */
    static MeterValues outOf(SimulatedGenset genset) {
        Busbar bus = genset.bus();
        boolean onTheBus = genset.isOnLine() && bus.isLive();
        double idling = genset.isEngineRunning() ? 1 : 0;
        double volts = onTheBus ? bus.voltageV() : idling * bus.nominalV();
        double hertz = onTheBus ? bus.frequencyHz() : idling * bus.nominalHz();
        return new MeterValues(volts, hertz, genset.kw(), genset.kvar(), genset.exportKwh(), 0);
    }

    private static MeterValues at(Busbar bus, double kw, double kvar, double importKwh, double exportKwh) {
        return new MeterValues(bus.voltageV(), bus.frequencyHz(), kw, kvar, importKwh, exportKwh);
    }

    double watts() {
        return 1000 * kw;
    }

    double vars() {
        return 1000 * kvar;
    }

    double voltAmperes() {
        return 1000 * Math.sqrt(kw * kw + kvar * kvar);
    }

    double amperes() {
        return volts > 0 ? voltAmperes() / volts : 0;
    }

    double powerFactor() {
        return voltAmperes() > 0 ? watts() / voltAmperes() : 1;
    }
}
