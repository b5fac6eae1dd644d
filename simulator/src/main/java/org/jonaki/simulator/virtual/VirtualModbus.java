package org.jonaki.simulator.virtual;

import java.util.List;
import java.util.Map;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.control.PollResult;
import org.jonaki.agent.device.DeviceException;
import org.jonaki.agent.device.RegisterBus;
import org.jonaki.agent.poll.FieldDevices;
import org.jonaki.agent.poll.PollScheduler;
import org.jonaki.agent.poll.PolledDevice;
import org.jonaki.agent.profile.RegisterTable;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.time.NetworkTime;
import org.jonaki.simulator.device.Emulator;

/** One CPU's Modbus line, with the agent's real drivers and poll scheduler at one end and emulators at the other. */
final class VirtualModbus implements FieldDevices, RegisterBus {
    private final Map<Integer, Emulator> units;
    private final List<PolledDevice> devices;
    private final PollScheduler scheduler;

    /** The line's own time, which runs ahead while it waits for a silent device. */
    private NetworkTime lineFreeAt = NetworkTime.ZERO;

    private NetworkTime now = NetworkTime.ZERO;

    VirtualModbus(List<DeviceConfig> wired, Map<Integer, Emulator> units) {
        this.units = units;
        devices = wired.stream().map(device -> new PolledDevice(device, this)).toList();
        scheduler = new PollScheduler(devices, () -> lineFreeAt, () -> {});
    }

    void poll(NetworkTime time) {
        now = time;
        if (!now.isBefore(lineFreeAt)) {
            lineFreeAt = now;
            scheduler.pollOnce();
        }
    }

    @Override
    public List<PollResult> pollResults() {
        return PolledDevice.pollResults(devices);
    }

    @Override
    public void setOrders(List<Order> orders) {
        devices.forEach(device -> device.setOrders(orders));
        poll(now);
    }

    @Override
    public int[] read(Unit unit, RegisterTable table, int address, int count) throws DeviceException {
        var type = table == RegisterTable.INPUT ? Emulator.RegisterType.INPUT : Emulator.RegisterType.HOLDING;
        return emulatorAt(unit).read(type, address, count).orElseThrow(() -> refusal(address));
    }

    @Override
    public void write(Unit unit, RegisterTable table, int address, int... words) throws DeviceException {
        Emulator device = emulatorAt(unit);
        for (int word = 0; word < words.length; word++) {
            if (!(table == RegisterTable.COIL
                    ? device.writeCoil(address + word, words[word] != 0)
                    : device.write(address + word, words[word]))) {
                throw refusal(address + word);
            }
        }
    }

    private Emulator emulatorAt(Unit unit) throws DeviceException {
        Emulator device = units.get(unit.id());
        if (device == null || device.isSilent()) {
            lineFreeAt = lineFreeAt.plus(unit.timeout());
            throw new DeviceException(DeviceException.Kind.NO_ANSWER, "no answer");
        }
        return device;
    }

    private static DeviceException refusal(int address) {
        return new DeviceException(DeviceException.Kind.REFUSED, "it refused register " + address);
    }
}
