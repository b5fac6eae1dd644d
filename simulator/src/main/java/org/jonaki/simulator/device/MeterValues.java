package org.jonaki.simulator.device;

import org.jonaki.simulator.plant.Busbar;
import org.jonaki.simulator.plant.PowerLine;
import org.jonaki.simulator.plant.Premises;
import org.jonaki.simulator.plant.SimulatedContactor;
import org.jonaki.simulator.plant.SimulatedGenset;

/** What a meter sees. Power is positive in the direction that it counts as import. */
record MeterValues(double volts, double hertz, double kw, double kvar, double importKwh, double exportKwh) {
    static MeterValues into(Premises loads) {
        return new MeterValues(
                loads.bus().voltageV(), loads.bus().frequencyHz(), loads.kw(), loads.kvar(), loads.importKwh(), 0);
    }

    static MeterValues through(SimulatedContactor contactor) {
        Busbar line = contactor.lineSide();
        return new MeterValues(
                line.voltageV(),
                line.frequencyHz(),
                contactor.kw(),
                contactor.kvar(),
                contactor.importKwh(),
                contactor.exportKwh());
    }

    static MeterValues through(PowerLine line) {
        return new MeterValues(
                line.far().voltageV(),
                line.far().frequencyHz(),
                line.kw(),
                line.kvar(),
                line.sentKwh(),
                line.receivedKwh());
    }

    /** At its own terminals, which are live whenever it turns. */
    static MeterValues outOf(SimulatedGenset genset) {
        Busbar bus = genset.bus();
        boolean onTheBus = genset.isOnLine() && bus.isLive();
        double idling = genset.isEngineRunning() ? 1 : 0;
        return new MeterValues(
                onTheBus ? bus.voltageV() : idling * bus.nominalV(),
                onTheBus ? bus.frequencyHz() : idling * bus.nominalHz(),
                genset.kw(),
                genset.kvar(),
                genset.exportKwh(),
                0);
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
