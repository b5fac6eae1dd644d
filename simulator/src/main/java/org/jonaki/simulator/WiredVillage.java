package org.jonaki.simulator;

import static java.util.Objects.requireNonNull;

import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jonaki.agent.Agent;
import org.jonaki.agent.config.Endpoint;
import org.jonaki.agent.relay.Relays;
import org.jonaki.control.fleet.Pace;
import org.jonaki.input.BadInputException;
import org.jonaki.model.series.Series;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Site;
import org.jonaki.protocol.Id;
import org.jonaki.protocol.link.BrokerUrl;
import org.jonaki.protocol.time.Loop;
import org.jonaki.protocol.time.Moment;
import org.jonaki.simulator.device.Emulator;
import org.jonaki.simulator.device.Gateway;
import org.jonaki.simulator.plant.Generation;
import org.jonaki.simulator.plant.Plant;

/**
 * A plant that runs against the clock, with a Modbus server and a real agent at each CPU. An agent is given the
 * address of its devices, its relays and the broker, and nothing else.
 */
public final class WiredVillage implements AutoCloseable {
    /** Each CPU takes about a dozen threads. */
    private static final int MOST_CPUS = 200;

    private static final int MOST_SOURCES_AT_A_CPU = 32;
    private static final Duration TICK = Duration.ofMillis(100);

    /** After a longer stall, as when a laptop sleeps, the plant goes on from where it was. */
    private static final Duration LONGEST_TICK = Duration.ofSeconds(1);

    private final Site site;
    private final Plant plant;
    private final Pace pace;
    private final List<Emulator> emulators = new ArrayList<>();
    private final Map<Id, Gateway> gateways = new LinkedHashMap<>();
    private final List<Agent> agents = new CopyOnWriteArrayList<>();
    private final Loop physics;
    private Moment lastTick = Moment.ZERO;

    /** Builds the plant and opens its devices. Its time stands still until {@link #start}. */
    public WiredVillage(Site site, Series series, Instant start, Pace pace) {
        if (site.cpus().size() > MOST_CPUS
                || site.cpus().stream().anyMatch(cpu -> cpu.sources().size() > MOST_SOURCES_AT_A_CPU)) {
            throw new BadInputException(site.name() + ": the simulator runs up to " + MOST_CPUS
                    + " CPUs, each with up to " + MOST_SOURCES_AT_A_CPU + " sources");
        }
        if (site.cpus().stream().allMatch(cpu -> cpu.categories().isEmpty())) {
            throw new BadInputException(site.name() + ": no CPU has categories, so there is nowhere to put the load");
        }
        this.site = site;
        this.pace = pace;
        this.plant = new Plant(site, series, start);
        this.physics = new Loop("plant", TICK, this::tick);
        site.cpus().forEach(this::openDevices);
    }

    public void start(BrokerUrl broker) {
        lastTick = Loop.now();
        physics.start();
        for (Cpu cpu : site.cpus()) {
            Relays relays =
                    (category, closed) -> change(real -> real.premises(cpu.id()).setRelay(category, closed));
            agents.add(Agent.start(Wiring.of(site, cpu, devicesOf(cpu.id()), broker, pace), relays));
        }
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

    public void change(Consumer<Plant> change) {
        synchronized (plant) {
            change.accept(plant);
        }
    }

    public long agentsUnderLease() {
        return agents.stream().filter(Agent::isLeased).count();
    }

    @Override
    public void close() {
        sideBySide(agents.stream().map(agent -> agent::close));
        gateways.values().forEach(Gateway::close);
        physics.close();
    }

    private void openDevices(Cpu cpu) {
        var units = new ArrayList<>(List.of(Emulator.meter(plant.premises(cpu.id()), plant.busbar())));
        site.sourcesAt(cpu)
                .forEach(source -> units.add(Emulator.of(plant.source(source.id(), Generation.class), plant.busbar())));
        emulators.addAll(units);
        gateways.put(cpu.id(), Gateway.open(units, plant));
    }

    private void tick(Moment now) {
        Duration elapsed = Collections.min(List.of(now.since(lastTick), LONGEST_TICK));
        lastTick = now;
        change(real -> {
            emulators.forEach(emulator -> emulator.tick(now));
            real.advance(pace.plantTime(Moment.ZERO.plus(elapsed)).since(Moment.ZERO));
        });
    }

    /** Paho takes a good part of a second to hang up, which would add up over a village. */
    private static void sideBySide(Stream<Runnable> jobs) {
        jobs.map(job -> CompletableFuture.runAsync(job, work -> new Thread(work).start()))
                .toList()
                .forEach(CompletableFuture::join);
    }
}
