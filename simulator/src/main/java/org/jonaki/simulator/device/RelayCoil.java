package org.jonaki.simulator.device;

import com.ghgande.j2mod.modbus.procimg.DigitalOut;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.plant.SimulatedPlant;

/** A load relay as a Modbus coil, which is set while its category is on. */
record RelayCoil(SimulatedPlant plant, Id cpu, Id category) implements DigitalOut {
    @Override
    public boolean isSet() {
        synchronized (plant) {
            return plant.premises(cpu).isCommandedOn(category);
        }
    }

    @Override
    public void set(boolean on) {
        synchronized (plant) {
            plant.premises(cpu).setRelay(category, on);
        }
    }
}
