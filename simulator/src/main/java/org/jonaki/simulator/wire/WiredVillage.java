package org.jonaki.simulator.wire;

import static java.util.Objects.requireNonNull;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jonaki.agent.Agent;
import org.jonaki.agent.Harness;
import org.jonaki.agent.Steward;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.Endpoint;
import org.jonaki.agent.pins.Pins;
import org.jonaki.control.fleet.Pace;
import org.jonaki.input.BadInputException;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.protocol.trust.JoinCode;
import org.jonaki.server.CentralController;
import org.jonaki.server.form.Refusal;
import org.jonaki.simulator.device.Gateway;
import org.jonaki.simulator.device.Hardware;
import org.jonaki.simulator.plant.Plant;
import org.jonaki.simulator.rig.HousePins;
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

    private final Map<Id, Steward> stewards = new ConcurrentHashMap<>();
    private final SimulatedCpus boxes;
    private final Queue<Cpu> vacant;
    private final Map<Id, MemoryCard> cards = new ConcurrentHashMap<>();

    public WiredVillage(Hardware hardware, Pace pace) {
        this(hardware, pace, List.of());
    }

    /** Opens the devices. The plant's time stands still until {@link #start}. {@code vacant} houses have no agent until one is plugged in. */
    public WiredVillage(Hardware hardware, Pace pace, List<Cpu> vacant) {
        this.vacant = new ConcurrentLinkedQueue<>(vacant);
        this.hardware = hardware;
        this.plant = hardware.plant();
        this.pace = pace;
        this.pacer = new Pacer(hardware, pace);
        if (plant.site().cpus().size() - vacant.size() > MOST_CPUS) {
            throw new BadInputException(
                    plant.site().name() + ": over real sockets the simulator runs up to " + MOST_CPUS + " CPUs");
        }
        plant.home().vacate(vacant.stream().map(cpu -> plant.premises(cpu.id())).toList());
        boxes = new SimulatedCpus();
        var anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        plant.site().cpus().forEach(cpu -> gateways.put(cpu.id(), Gateway.overTcp(anyPort, hardware, cpu)));
    }

    /** Starts every agent, which joins the controller unless its broker is a bench's, and lets the plant run against the clock. */
    public void start(CentralController controller) {
        start(cpu -> controller);
    }

    /** The same for a plant of several villages. */
    public void start(Function<Cpu, CentralController> controllerOf) {
        for (Cpu cpu : plant.site().cpus().stream()
                .filter(one -> !vacant.contains(one))
                .toList()) {
            CentralController controller = controllerOf.apply(cpu);
            if (controller.broker().secure()) {
                stewards.put(
                        cpu.id(),
                        boxes.install(
                                configOf(cpu),
                                harness(cpu, config -> new PlantPins(plant, config)),
                                controller.registry()));
            } else {
                startAgent(cpu, controller.broker());
            }
        }
        pacer.start();
    }

    /** Has someone move into a vacant house, with a new CPU that has only this code. */
    public void plugIn(JoinCode code) {
        Cpu house = Optional.ofNullable(vacant.poll())
                .orElseThrow(() -> Refusal.conflict("every practice house has a CPU. Start the demo again for more."));
        synchronized (plant) {
            plant.premises(house.id()).setVacant(false);
        }
        stewards.put(
                house.id(),
                boxes.switchOn(
                        house.id(),
                        code,
                        harness(house, config -> new HousePins(plant, house.id(), config.relays())),
                        devicesOf(house.id())));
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

    /** Changes the plant, between two of its steps. */
    void touch(Consumer<Plant> change) {
        synchronized (plant) {
            change.accept(plant);
        }
    }

    public boolean isLeased(Id cpu) {
        return Optional.ofNullable(stewards.get(cpu))
                .flatMap(Steward::agent)
                .or(() -> Optional.ofNullable(agents.get(cpu)))
                .filter(Agent::isLeased)
                .isPresent();
    }

    @Override
    public void close() {
        sideBySide(agents.values().stream().map(agent -> agent::close));
        sideBySide(stewards.values().stream().map(steward -> steward::close));
        boxes.close();
        gateways.values().forEach(Gateway::close);
        pacer.close();
    }

    void startAgent(Cpu cpu, BrokerUrl broker) {
        agents.computeIfAbsent(cpu.id(), id -> {
            AgentConfig config = configOf(cpu);
            return Agent.start(
                    config,
                    broker,
                    new PlantPins(plant, config),
                    cards.computeIfAbsent(id, WiredVillage::newCard),
                    () -> look(Plant::time));
        });
    }

    void stopAgent(Id cpu) {
        Optional.ofNullable(agents.remove(cpu)).ifPresent(Agent::close);
    }

    private AgentConfig configOf(Cpu cpu) {
        return new Wiring(hardware, cpu, pace).config(devicesOf(cpu.id()));
    }

    private Harness harness(Cpu cpu, Function<AgentConfig, Pins> pins) {
        return new Harness(
                pins, config -> cards.computeIfAbsent(cpu.id(), WiredVillage::newCard), () -> look(Plant::time));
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
