package org.jonaki.simulator.realtime;

import static java.util.Objects.requireNonNull;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.time.Instant;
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
import org.jonaki.agent.AgentRunner;
import org.jonaki.agent.AgentSupervisor;
import org.jonaki.agent.config.AgentConfig;
import org.jonaki.agent.config.HostPort;
import org.jonaki.agent.config.PinSet;
import org.jonaki.agent.config.RelayConfig;
import org.jonaki.agent.pins.GpioPins;
import org.jonaki.control.time.TimeScale;
import org.jonaki.input.BadInputException;
import org.jonaki.model.site.Cpu;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.protocol.text.RefusalException;
import org.jonaki.protocol.trust.JoinCode;
import org.jonaki.server.CentralController;
import org.jonaki.simulator.device.EmulatedHardware;
import org.jonaki.simulator.device.ModbusServer;
import org.jonaki.simulator.plant.Premises;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.rig.AgentWiring;
import org.jonaki.simulator.rig.InMemoryAgentStorage;
import org.jonaki.simulator.rig.SimulatedPins;

/**
 * A Modbus server on loopback and a real agent at each CPU of a plant. An agent is given the address of its devices,
 * its pins and the broker, and nothing else.
 */
public final class RealTimeVillage implements AutoCloseable {
    /** Each CPU takes about a dozen threads. */
    private static final int MAX_CPUS = 300;

    private final EmulatedHardware hardware;
    private final SimulatedPlant plant;
    private final TimeScale timeScale;
    private final PlantLoop plantLoop;
    private final Map<Id, ModbusServer> modbusServers = new LinkedHashMap<>();
    private final Map<Id, Agent> agents = new ConcurrentHashMap<>();

    private final Map<Id, AgentSupervisor> supervisors = new ConcurrentHashMap<>();
    private final SimulatedEnrolment enrolment;
    private final Queue<Cpu> vacant;
    private final Map<Id, InMemoryAgentStorage> agentStorage = new ConcurrentHashMap<>();

    public RealTimeVillage(EmulatedHardware hardware, TimeScale timeScale) {
        this(hardware, timeScale, List.of());
    }

    /**
     * Opens the devices. Plant time stands still until {@link #start}. A {@code vacant} house has no agent until one is
     * plugged in.
     */
    public RealTimeVillage(EmulatedHardware hardware, TimeScale timeScale, List<Cpu> vacant) {
        this.vacant = new ConcurrentLinkedQueue<>(vacant);
        this.hardware = hardware;
        this.plant = hardware.plant();
        this.timeScale = timeScale;
        this.plantLoop = new PlantLoop(hardware, timeScale);
        if (plant.site().cpus().size() - vacant.size() > MAX_CPUS) {
            throw new BadInputException(
                    plant.site().name() + ": over real sockets the simulator runs up to " + MAX_CPUS + " CPUs");
        }
        plant.firstMicrogrid()
                .vacate(vacant.stream().map(cpu -> plant.premises(cpu.id())).toList());
        enrolment = new SimulatedEnrolment();
        var anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        plant.site().cpus().forEach(cpu -> modbusServers.put(cpu.id(), ModbusServer.overTcp(anyPort, hardware, cpu)));
    }

    /** Starts every agent, and runs the plant in real time. Agents enrol first, unless the broker is insecure. */
    public void start(CentralController controller) {
        start(cpu -> controller);
    }

    /** The same for a plant of several villages. */
    public void start(Function<Cpu, CentralController> controllerOf) {
        for (Cpu cpu : plant.site().cpus().stream()
                .filter(candidate -> !vacant.contains(candidate))
                .toList()) {
            CentralController controller = controllerOf.apply(cpu);
            if (controller.broker().secure()) {
                AgentRunner runner = runnerOf(cpu, config -> new SimulatedPins(plant, config));
                supervisors.put(cpu.id(), enrolment.install(configOf(cpu), runner, controller.enrolment()));
            } else {
                startAgent(cpu, controller.broker());
            }
        }
        plantLoop.start();
    }

    /** Occupies a vacant house, and switches on a new CPU there that has only this join code. */
    public void plugIn(JoinCode code) {
        Cpu house =
                Optional.ofNullable(vacant.poll()).orElseThrow(() -> RefusalException.conflict("api.demo-no-houses"));
        change(changed -> changed.premises(house.id()).setVacant(false));
        AgentRunner runner = runnerOf(house, config -> new PracticeHousePins(plant, house.id(), config.relays()));
        supervisors.put(house.id(), enrolment.switchOn(house.id(), code, runner, devicesOf(house.id())));
    }

    public HostPort devicesOf(Id cpu) {
        return new HostPort(
                InetAddress.getLoopbackAddress().getHostAddress(),
                requireNonNull(modbusServers.get(cpu)).port());
    }

    /** Looks at the plant's true state, between two of its steps. */
    public <T> T read(Function<SimulatedPlant, T> query) {
        synchronized (plant) {
            return query.apply(plant);
        }
    }

    /** Changes the plant, between two of its steps. */
    public void change(Consumer<SimulatedPlant> change) {
        synchronized (plant) {
            change.accept(plant);
        }
    }

    public boolean isLeased(Id cpu) {
        return Optional.ofNullable(supervisors.get(cpu))
                .flatMap(AgentSupervisor::agent)
                .or(() -> Optional.ofNullable(agents.get(cpu)))
                .filter(Agent::isLeased)
                .isPresent();
    }

    @Override
    public void close() {
        runInParallel(agents.values().stream().map(agent -> agent::close));
        runInParallel(supervisors.values().stream().map(supervisor -> supervisor::close));
        enrolment.close();
        modbusServers.values().forEach(ModbusServer::close);
        plantLoop.close();
    }

    void startAgent(Cpu cpu, BrokerUrl broker) {
        agents.computeIfAbsent(cpu.id(), id -> {
            AgentConfig config = configOf(cpu);
            return Agent.start(config, broker, new SimulatedPins(plant, config), storageOf(id), this::time);
        });
    }

    void stopAgent(Id cpu) {
        Optional.ofNullable(agents.remove(cpu)).ifPresent(Agent::close);
    }

    private AgentConfig configOf(Cpu cpu) {
        return new AgentWiring(hardware, cpu, timeScale).config(devicesOf(cpu.id()));
    }

    private AgentRunner runnerOf(Cpu cpu, Function<AgentConfig, GpioPins> pins) {
        return new AgentRunner(pins, config -> storageOf(cpu.id()), this::time);
    }

    private Instant time() {
        return read(SimulatedPlant::time);
    }

    /** Its series id is random, as the controller's folder may hold intervals of an earlier village of the same name. */
    private InMemoryAgentStorage storageOf(Id cpu) {
        var series = new Id(HexFormat.of().toHexDigits(new SecureRandom().nextLong()));
        return agentStorage.computeIfAbsent(cpu, id -> new InMemoryAgentStorage(series));
    }

    /** Paho takes a good part of a second to hang up, which would add up over a village. */
    private static void runInParallel(Stream<Runnable> jobs) {
        jobs.map(job -> CompletableFuture.runAsync(job, work -> new Thread(work).start()))
                .toList()
                .forEach(CompletableFuture::join);
    }

    /**
     * The relays of a vacant house into which a visitor has plugged a new CPU. Whichever pin the controller gave a category
     * switches that category's circuit.
     */
    private record PracticeHousePins(SimulatedPlant plant, Id house, List<RelayConfig> relays) implements GpioPins {
        @Override
        public PinSet read() {
            return PinSet.NONE;
        }

        @Override
        public void write(PinSet on) {
            synchronized (plant) {
                Premises premises = plant.premises(house);
                for (RelayConfig relay : relays) {
                    if (premises.has(relay.category())) {
                        premises.setRelay(relay.category(), on.has(relay.coil().pin()));
                    }
                }
            }
        }
    }
}
