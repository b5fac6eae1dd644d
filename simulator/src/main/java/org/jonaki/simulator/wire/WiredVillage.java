package org.jonaki.simulator.wire;

import static java.util.Objects.requireNonNull;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jonaki.agent.Agent;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.Endpoint;
import org.jonaki.control.fleet.Pace;
import org.jonaki.input.BadInputException;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.simulator.device.Gateway;
import org.jonaki.simulator.device.Hardware;
import org.jonaki.simulator.plant.Plant;
import org.jonaki.simulator.rig.MemoryCard;
import org.jonaki.simulator.rig.PlantPins;
import org.jonaki.simulator.rig.Wiring;

/**
 * A Modbus server on loopback and a real agent at each CPU of a plant. An agent is given the address of its devices,
 * its pins and the broker, and nothing else.
 */
public final class WiredVillage implements AutoCloseable {
    /** Each CPU takes about a dozen threads. */
    private static final int MOST_CPUS = 300;

    private final Hardware hardware;
    private final Plant plant;
    private final Pace pace;
    private final Pacer pacer;
    private final Map<Id, Gateway> gateways = new LinkedHashMap<>();
    private final Map<Id, Agent> agents = new ConcurrentHashMap<>();

    private final Map<Id, MemoryCard> cards = new ConcurrentHashMap<>();

    /** Opens the devices. The plant's time stands still until {@link #start}. */
    public WiredVillage(Hardware hardware, Pace pace) {
        this.hardware = hardware;
        this.plant = hardware.plant();
        this.pace = pace;
        this.pacer = new Pacer(hardware, pace);
        if (plant.site().cpus().size() > MOST_CPUS) {
            throw new BadInputException(
                    plant.site().name() + ": over real sockets the simulator runs up to " + MOST_CPUS + " CPUs");
        }
        var anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        plant.site().cpus().forEach(cpu -> gateways.put(cpu.id(), Gateway.overTcp(anyPort, hardware, cpu)));
    }

    /** Lets the plant run against the clock, and starts every agent. */
    public void start(BrokerUrl broker) {
        pacer.start();
        plant.site().cpus().forEach(cpu -> startAgent(cpu, broker));
    }

    public Endpoint devicesOf(Id cpu) {
        return new Endpoint(
                InetAddress.getLoopbackAddress().getHostAddress(),
                requireNonNull(gateways.get(cpu)).port());
    }

    /** Looks at the plant's true state, between two of its steps. */
    public <T> T look(Function<Plant, T> question) {
        synchronized (plant) {
            return question.apply(plant);
        }
    }

    public boolean isLeased(Id cpu) {
        Agent agent = agents.get(cpu);
        return agent != null && agent.isLeased();
    }

    @Override
    public void close() {
        sideBySide(agents.values().stream().map(agent -> agent::close));
        gateways.values().forEach(Gateway::close);
        pacer.close();
    }

    void startAgent(Cpu cpu, BrokerUrl broker) {
        agents.computeIfAbsent(cpu.id(), id -> {
            AgentConfig config = new Wiring(hardware, cpu, pace).config(devicesOf(id), broker);
            return Agent.start(
                    config,
                    new PlantPins(plant, config),
                    cards.computeIfAbsent(id, WiredVillage::newCard),
                    () -> look(Plant::time));
        });
    }

    void stopAgent(Id cpu) {
        Optional.ofNullable(agents.remove(cpu)).ifPresent(Agent::close);
    }

    /** The controller's folder may have intervals of an earlier village of the same name. */
    private static MemoryCard newCard(Id cpu) {
        return new MemoryCard(new Id(HexFormat.of().toHexDigits(new SecureRandom().nextLong())));
    }

    /** Paho takes a good part of a second to hang up, which would add up over a village. */
    private static void sideBySide(Stream<Runnable> jobs) {
        jobs.map(job -> CompletableFuture.runAsync(job, work -> new Thread(work).start()))
                .toList()
                .forEach(CompletableFuture::join);
    }
}
