package org.jonaki.agent.modbus;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jonaki.agent.config.Device;
import org.jonaki.agent.control.Observation;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.time.Loop;

/** Polls a CPU's devices, on one thread for each bus, so that no slow device holds up the agent's step. */
public final class Poller implements AutoCloseable {
    private final List<PolledDevice> devices = new ArrayList<>();
    private final List<Loop> loops = new ArrayList<>();
    private final List<TcpBus> buses = new ArrayList<>();

    public Poller(List<Device> wired, Duration period) {
        wired.stream().collect(Collectors.groupingBy(Device::endpoint)).forEach((endpoint, units) -> {
            var bus = new TcpBus(endpoint);
            List<PolledDevice> onBus = units.stream()
                    .map(device -> new PolledDevice(device, bus.unit(device.unit())))
                    .toList();
            buses.add(bus);
            devices.addAll(onBus);
            loops.add(new Loop("modbus " + endpoint, period, now -> onBus.forEach(device -> device.poll(Loop.now()))));
        });
    }

    public void start() {
        loops.forEach(Loop::start);
    }

    public Map<Device, Observation> observations() {
        return devices.stream().collect(Collectors.toMap(PolledDevice::device, PolledDevice::observation));
    }

    /** Sets the orders to be kept in force, and has them written without waiting for the next poll. */
    public void order(List<Order> orders) {
        devices.forEach(device -> device.want(orders));
        loops.forEach(Loop::wake);
    }

    @Override
    public void close() {
        loops.forEach(Loop::close);
        buses.forEach(TcpBus::close);
    }
}
