package org.jonaki.simulator.virtual;

import java.time.Duration;
import java.util.List;
import org.jonaki.agent.config.Device;
import org.jonaki.agent.control.Observation;
import org.jonaki.agent.device.DeviceException;
import org.jonaki.agent.device.Registers;
import org.jonaki.agent.modbus.Devices;
import org.jonaki.agent.modbus.PolledDevice;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.time.Moment;
import org.jonaki.simulator.device.Emulator;

/** One CPU's Modbus line, with the agent's own drivers on one end and the emulators on the other. */
final class VirtualBus implements Devices {
    /** A silent device holds the line for this long, as the real one does. */
    private static final Duration TIMEOUT = Duration.ofSeconds(1);

    private final List<PolledDevice> devices;
    private int next;
    private boolean timedOut;
    private Moment free = Moment.LONG_AGO;
    private Moment now = Moment.ZERO;

    VirtualBus(List<Device> wired, List<Emulator> units) {
        devices = wired.stream()
                .map(device -> new PolledDevice(device, new Unit(units.get(device.unit() - 1))))
                .toList();
    }

    void poll(Moment time) {
        now = time;
        for (int polled = 0; polled < devices.size() && !now.isBefore(free); polled++) {
            devices.get(next).poll(now);
            next = (next + 1) % devices.size();
            free = timedOut ? now.plus(TIMEOUT) : free;
            timedOut = false;
        }
    }

    @Override
    public List<Observation> observations() {
        return PolledDevice.observations(devices);
    }

    @Override
    public void order(List<Order> orders) {
        devices.forEach(device -> device.want(orders));
        poll(now);
    }

    private final class Unit implements Registers {
        private final Emulator emulator;

        Unit(Emulator emulator) {
            this.emulator = emulator;
        }

        @Override
        public int[] readInput(int address, int count) throws DeviceException {
            return reach().read(Emulator.Table.INPUT, address, count).orElseThrow(() -> refusal(address));
        }

        @Override
        public int[] readHolding(int address, int count) throws DeviceException {
            return reach().read(Emulator.Table.HOLDING, address, count).orElseThrow(() -> refusal(address));
        }

        @Override
        public void write(int address, int... words) throws DeviceException {
            for (int word = 0; word < words.length; word++) {
                if (!reach().write(address + word, words[word])) {
                    throw refusal(address + word);
                }
            }
        }

        private Emulator reach() throws DeviceException {
            if (emulator.isSilent()) {
                timedOut = true;
                throw DeviceException.failure("no answer");
            }
            return emulator;
        }

        private static DeviceException refusal(int address) {
            return DeviceException.refusal("it refused register " + address);
        }
    }
}
