package org.jonaki.simulator.device;

import org.jonaki.simulator.plant.Bus;
import org.jonaki.simulator.plant.Premises;

/** An Eastron SDM230 in front of a CPU's loads. Like the real one, it reads 0 at addresses that it does not use. */
final class Sdm230Emulator extends Emulator {
    private final Premises premises;

    Sdm230Emulator(Premises premises) {
        super(Table.INPUT, new Image(0, 0x0158, 0));
        this.premises = premises;
    }

    @Override
    void measure() {
        Bus bus = premises.bus();
        double watts = told(premises.kw()) * 1000;
        double vars = told(premises.kvar()) * 1000;
        double voltAmperes = Math.sqrt(watts * watts + vars * vars);
        image.putFloat(0x0000, bus.voltageV())
                .putFloat(0x0006, bus.isLive() ? voltAmperes / bus.voltageV() : 0)
                .putFloat(0x000C, watts)
                .putFloat(0x0012, voltAmperes)
                .putFloat(0x0018, vars)
                .putFloat(0x001E, voltAmperes > 0 ? watts / voltAmperes : 1)
                .putFloat(0x0046, bus.frequencyHz())
                .putFloat(0x0048, counterKwh())
                .putFloat(0x0156, counterKwh());
    }

    @Override
    double countedKwh() {
        return premises.importKwh();
    }
}
