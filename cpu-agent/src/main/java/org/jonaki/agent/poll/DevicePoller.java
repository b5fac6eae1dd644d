package org.jonaki.agent.poll;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.agent.config.BusAddress;
import org.jonaki.agent.config.DeviceConfig;
import org.jonaki.agent.control.PollResult;
import org.jonaki.agent.device.RegisterBus;
import org.jonaki.agent.modbus.ModbusBus;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.time.PeriodicLoop;

/** Polls a CPU's devices, on one thread for each line, so that no slow device holds up the agent's cycle. */
public final class DevicePoller implements FieldDevices, AutoCloseable {
    private final List<PolledDevice> devices = new ArrayList<>();
    private final List<PeriodicLoop> loops = new ArrayList<>();
    private final Map<BusAddress, RegisterBus> buses = new HashMap<>();

    /** {@code onRead} runs on a line's thread, and must not block. */
    public DevicePoller(List<DeviceConfig> wired, Duration period, Runnable onRead) {
        var byLine = new LinkedHashMap<BusAddress, List<PolledDevice>>();
        for (DeviceConfig device : wired) {
            var polled = new PolledDevice(device, buses.computeIfAbsent(device.address(), ModbusBus::new));
            devices.add(polled);
            byLine.computeIfAbsent(device.address(), address -> new ArrayList<>())
                    .add(polled);
        }
        byLine.forEach((address, onLine) -> {
            var scheduler = new PollScheduler(onLine, PeriodicLoop::now, onRead);
            boolean hasGridFormingSource =
                    wired.stream().anyMatch(device -> device.address().equals(address) && device.canFormGrid());
            loops.add(new PeriodicLoop("modbus " + address, period, now -> {
                scheduler.pollOnce();
                // These are read after the meters, and a trip should not wait for the next round to be reported.
                if (hasGridFormingSource) {
                    onRead.run();
                }
            }));
        });
    }

    public void start() {
        loops.forEach(PeriodicLoop::start);
    }

    @Override
    public List<PollResult> pollResults() {
        return PolledDevice.pollResults(devices);
    }

    /** Has them written without waiting for the next round. */
    @Override
    public void setOrders(List<Order> orders) {
        devices.forEach(device -> device.setOrders(orders));
        loops.forEach(PeriodicLoop::wake);
    }

    @Override
    public void close() {
        loops.forEach(PeriodicLoop::close);
        buses.values().forEach(RegisterBus::close);
    }
}
