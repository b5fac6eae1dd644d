package org.jonaki.simulator.virtual;

import java.util.List;
import java.util.Map;
import org.jonaki.agent.config.Device;
import org.jonaki.agent.control.Observation;
import org.jonaki.agent.device.Bus;
import org.jonaki.agent.device.DeviceException;
import org.jonaki.agent.poll.Devices;
import org.jonaki.agent.poll.PolledDevice;
import org.jonaki.agent.poll.Rota;
import org.jonaki.agent.profile.Table;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.time.Moment;
import org.jonaki.simulator.device.Emulator;

/** One CPU's Modbus line, with the agent's own drivers and rota on one end, and the emulators on the other. */
final class VirtualBus implements Devices, Bus {
    private final Map<Integer, Emulator> units;
    private final List<PolledDevice> devices;
    private final Rota rota;

    /** The line's own time, which runs ahead while it waits for a silent device. */
    private Moment free = Moment.ZERO;

    private Moment now = Moment.ZERO;

    VirtualBus(List<Device> wired, Map<Integer, Emulator> units) {
        this.units = units;
        devices = wired.stream().map(device -> new PolledDevice(device, this)).toList();
        rota = new Rota(devices, () -> free, () -> {});
    }

    void poll(Moment time) {
        now = time;
        if (!now.isBefore(free)) {
            free = now;
            rota.round();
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

    @Override
    public int[] read(Unit unit, Table table, int address, int count) throws DeviceException {
        return reach(unit)
                .read(table == Table.INPUT ? Emulator.Table.INPUT : Emulator.Table.HOLDING, address, count)
                .orElseThrow(() -> refusal(address));
    }

    @Override
    public void write(Unit unit, Table table, int address, int... words) throws DeviceException {
        Emulator device = reach(unit);
        for (int word = 0; word < words.length; word++) {
            if (!(table == Table.COIL
                    ? device.writeCoil(address + word, words[word] != 0)
                    : device.write(address + word, words[word]))) {
                throw refusal(address + word);
            }
        }
    }

    private Emulator reach(Unit unit) throws DeviceException {
        Emulator device = units.get(unit.id());
        if (device == null || device.isSilent()) {
            free = free.plus(unit.timeout());
            throw new DeviceException(DeviceException.Kind.NO_ANSWER, "no answer");
        }
        return device;
    }

    private static DeviceException refusal(int address) {
        return new DeviceException(DeviceException.Kind.REFUSED, "it refused register " + address);
    }
}
