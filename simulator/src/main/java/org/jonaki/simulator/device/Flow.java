package org.jonaki.simulator.device;

import org.jonaki.simulator.plant.Bus;
import org.jonaki.simulator.plant.Engine;
import org.jonaki.simulator.plant.Line;
import org.jonaki.simulator.plant.MainContactor;
import org.jonaki.simulator.plant.Premises;

/** What a meter sees. Power is positive in the direction that it counts as import. */
record Flow(double volts, double hertz, double kw, double kvar, double importKwh, double exportKwh) {
    static Flow into(Premises loads) {
        return new Flow(
                loads.bus().voltageV(), loads.bus().frequencyHz(), loads.kw(), loads.kvar(), loads.importKwh(), 0);
    }

    static Flow through(MainContactor contactor) {
        Bus line = contactor.lineSide();
        return new Flow(
                line.voltageV(),
                line.frequencyHz(),
                contactor.kw(),
                contactor.kvar(),
                contactor.importKwh(),
                contactor.exportKwh());
    }

    static Flow through(Line line) {
        return new Flow(
                line.far().voltageV(),
                line.far().frequencyHz(),
                line.kw(),
                line.kvar(),
                line.sentKwh(),
                line.receivedKwh());
    }

    /** At its own terminals, which are live whenever it turns. */
    static Flow outOf(Engine engine) {
        Bus bus = engine.bus();
        boolean onTheBus = engine.isForming() && bus.isLive();
        double idling = engine.isTurning() ? 1 : 0;
        return new Flow(
                onTheBus ? bus.voltageV() : idling * bus.nominalV(),
                onTheBus ? bus.frequencyHz() : idling * bus.nominalHz(),
                engine.kw(),
                engine.kvar(),
                engine.exportKwh(),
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
