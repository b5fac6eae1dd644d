package org.jonaki.simulator.kit;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jonaki.input.TextFile;
import org.jonaki.input.YamlSection;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.SiteFile;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.plant.Premises;
import org.jonaki.simulator.plant.SimulatedGenset;
import org.jonaki.simulator.rig.GeneratedCpus;
import org.jonaki.simulator.rig.Rig;
import org.jonaki.simulator.rig.SimulationSetup;
import org.jonaki.simulator.safety.SafetyChecker;
import org.jonaki.simulator.safety.Violation;
import org.jonaki.simulator.scenario.EventKind;
import org.jonaki.simulator.scenario.EventTarget;
import org.jonaki.simulator.scenario.ScenarioEvent;
import org.jonaki.simulator.scenario.ScenarioMeasures;
import org.jonaki.simulator.scenario.Simulation;

/**
 * A simulated village with the real agents and controller, in virtual time. It needs no closing.
 *
 * <pre>{@code
 * var village = Village.from("examples/sites/sandwip.yaml").at("19:00").withBatterySoc(0.22).start();
 * village.run(Duration.ofMinutes(1)).genset("diesel").trip();
 * village.run(Duration.ofSeconds(2));
 * assertThat(village.served(HEAVY)).isZero();
 * }</pre>
 */
public final class Village {
    public static final String CRITICAL = "critical";
    public static final String LIGHTING = "lighting";
    public static final String FANS = "fans";
    public static final String REFRIGERATOR = "refrigerator";
    public static final String COMPUTER = "computer";
    public static final String TV = "tv";
    public static final String HEAVY = "heavy";

    private final Site site;
    private final Simulation simulation;
    private final Map<String, ToDoubleFunction<Rig>> measures;

    /** One of the village's gensets. */
    public final class Genset {
        private final Id id;

        private Genset(Id id) {
            this.id = id;
        }

        /** Shuts it down until {@link #reset}. */
        public void trip() {
            simulation.begin(tripping());
        }

        public void reset() {
            simulation.end(tripping());
        }

        public boolean isOnLoad() {
            return simulation.rig().plant().source(id, SimulatedGenset.class).isOnLine();
        }

        private ScenarioEvent tripping() {
            return new ScenarioEvent(Duration.ZERO, EventKind.TRIP, Optional.of(id), 0, Optional.empty());
        }
    }

    Village(SimulationSetup setup) {
        site = setup.site();
        simulation = Simulation.inVirtualTime(setup);
        measures = ScenarioMeasures.of(setup.sites());
    }

    public static Draft from(String siteFile) {
        return new Draft(GeneratedCpus.addIfNone(SiteFile.read(Path.of(siteFile))));
    }

    /**
     * Lets this much of the village's time pass.
     *
     * @throws AssertionError as soon as a safety rule is broken
     */
    public Village run(Duration time) {
        Duration end = simulation.elapsed().plus(time);
        while (simulation.elapsed().compareTo(end) < 0) {
            simulation.step();
            for (Violation violation : simulation.violations()) {
                throw new AssertionError(SafetyChecker.name(violation.rule()) + ": " + violation.description() + " at "
                        + LocalDateTime.ofInstant(violation.time(), site.timezone()));
            }
        }
        return this;
    }

    /** Adds an event as a scenario file writes it, such as {@code at: 0, do: broker-down, for: 2min}; it counts from now. */
    public Village schedule(String event) {
        ScenarioEvent parsed = ScenarioEvent.read(
                YamlSection.parse(new TextFile("event", "{" + event + "}")), site, Duration.ofDays(366));
        Duration at = parsed.at().plus(simulation.elapsed());
        simulation.schedule(new ScenarioEvent(at, parsed.kind(), parsed.target(), parsed.amount(), parsed.length()));
        return this;
    }

    public Genset genset(String id) {
        return new Genset(find(EventTarget.GENSET.choices(site), known -> known, id, "genset"));
    }

    /** Whether a household has a category on, and power to run it. */
    public boolean isServed(String cpu, String category) {
        Premises house =
                simulation.rig().plant().premises(find(EventTarget.CPU.choices(site), known -> known, cpu, "CPU"));
        var id = new Id(category);
        return house.has(id) && house.hasPower() && house.isSwitchedOn(id);
    }

    /** The share of the households with this category that have it on, and power to run it. */
    public double served(String category) {
        return measure("served." + category);
    }

    /** A figure by the name that scenario files have for it, such as {@code fuel_l}. */
    public double measure(String name) {
        ToDoubleFunction<Rig> measure = measures.get(name);
        if (measure == null) {
            throw new IllegalArgumentException("there is no measure " + name + ", only " + measures.keySet());
        }
        return measure.applyAsDouble(simulation.rig());
    }

    static <T> T find(List<T> known, Function<T, Id> idOf, String id, String what) {
        return known.stream()
                .filter(item -> idOf.apply(item).text().equals(id))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("the site has no " + what + " " + id + ", only "
                        + known.stream().map(idOf).toList()));
    }
}
