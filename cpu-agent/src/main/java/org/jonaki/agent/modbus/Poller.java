package org.jonaki.agent.modbus;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.agent.config.Device;
import org.jonaki.agent.config.Endpoint;
import org.jonaki.agent.control.Observation;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.time.Loop;

/** Polls a CPU's devices, on one thread for each bus, so that no slow device holds up the agent's step. */
public final class Poller implements Devices, AutoCloseable {
    private final List<PolledDevice> devices = new ArrayList<>();
    private final List<Loop> loops = new ArrayList<>();
    private final Map<Endpoint, TcpBus> buses = new HashMap<>();

    public Poller(List<Device> wired, Duration period) {
        var devicesByBus = new LinkedHashMap<Endpoint, List<PolledDevice>>();
        for (Device device : wired) {
            var polled = new PolledDevice(
                    device,
                    buses.computeIfAbsent(device.endpoint(), TcpBus::new).unit(device.unit()));
            devices.add(polled);
            devicesByBus
                    .computeIfAbsent(device.endpoint(), endpoint -> new ArrayList<>())
                    .add(polled);
        }
        devicesByBus.forEach((endpoint, onBus) -> loops.add(
                new Loop("modbus " + endpoint, period, now -> onBus.forEach(device -> device.poll(Loop.now())))));
    }

    public void start() {
        loops.forEach(Loop::start);
    }

    @Override
    public List<Observation> observations() {
        return PolledDevice.observations(devices);
    }

    /** Has them written without waiting for the next poll. */
    @Override
    public void order(List<Order> orders) {
        devices.forEach(device -> device.want(orders));
        loops.forEach(Loop::wake);
    }

    @Override
    public void close() {
        loops.forEach(Loop::close);
        buses.values().forEach(TcpBus::close);
    }
}
