package org.jonaki.simulator.device;

import org.jonaki.simulator.plant.Busbar;
import org.jonaki.simulator.plant.Premises;

/** An Eastron SDM230 in front of a CPU's loads. Like the real one, it reads 0 at addresses that it does not use. */
final class Sdm230Emulator extends Emulator {
    private static final double POWER_FACTOR = 0.95;

    private final Premises premises;
    private final Busbar busbar;

    Sdm230Emulator(Premises premises, Busbar busbar) {
        this.premises = premises;
        this.busbar = busbar;
    }

    @Override
    Image input() {
        double watts = premises.kw() * 1000;
        double voltAmperes = watts / POWER_FACTOR;
        return new Image(0, 0x0158, 0)
                .putFloat(0x0000, busbar.voltageV())
                .putFloat(0x0006, busbar.isLive() ? voltAmperes / busbar.voltageV() : 0)
                .putFloat(0x000C, watts)
                .putFloat(0x0012, voltAmperes)
                .putFloat(0x0018, Math.sqrt(voltAmperes * voltAmperes - watts * watts))
                .putFloat(0x001E, watts > 0 ? POWER_FACTOR : 1)
                .putFloat(0x0046, busbar.frequencyHz())
                .putFloat(0x0048, premises.importKwh())
                .putFloat(0x0156, premises.importKwh());
    }
}
