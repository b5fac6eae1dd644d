package org.jonaki.agent.poll;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.agent.config.BusAddress;
import org.jonaki.agent.config.Device;
import org.jonaki.agent.control.Observation;
import org.jonaki.agent.device.Bus;
import org.jonaki.agent.modbus.ModbusBus;
import org.jonaki.protocol.Order;
import org.jonaki.protocol.time.Loop;

/** Polls a CPU's devices, on one thread for each line, so that no slow device holds up the agent's step. */
public final class Poller implements Devices, AutoCloseable {
    private final List<PolledDevice> devices = new ArrayList<>();
    private final List<Loop> loops = new ArrayList<>();
    private final Map<BusAddress, Bus> buses = new HashMap<>();

    /** {@code onRead} runs on a line's thread, and must not block. */
    public Poller(List<Device> wired, Duration period, Runnable onRead) {
        var byLine = new LinkedHashMap<BusAddress, List<PolledDevice>>();
        for (Device device : wired) {
            var polled = new PolledDevice(device, buses.computeIfAbsent(device.address(), ModbusBus::new));
            devices.add(polled);
            byLine.computeIfAbsent(device.address(), address -> new ArrayList<>())
                    .add(polled);
        }
        byLine.forEach((address, onLine) -> {
            var rota = new Rota(onLine, Loop::now, onRead);
            boolean holdsTheGridUp =
                    wired.stream().anyMatch(device -> device.address().equals(address) && device.forms());
            loops.add(new Loop("modbus " + address, period, now -> {
                rota.round();
                // These are read after the meters, and a trip should not wait for the next round to be told.
                if (holdsTheGridUp) {
                    onRead.run();
                }
            }));
        });
    }

    public void start() {
        loops.forEach(Loop::start);
    }

    @Override
    public List<Observation> observations() {
        return PolledDevice.observations(devices);
    }

    /** Has them written without waiting for the next round. */
    @Override
    public void order(List<Order> orders) {
        devices.forEach(device -> device.want(orders));
        loops.forEach(Loop::wake);
    }

    @Override
    public void close() {
        loops.forEach(Loop::close);
        buses.values().forEach(Bus::close);
    }
}
