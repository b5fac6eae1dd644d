package org.jonaki.simulator.safety;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Curtailable;
import org.jonaki.model.site.EnergyStorage;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.plant.GridFormingSource;
import org.jonaki.simulator.plant.SimulatedBattery;
import org.jonaki.simulator.plant.SimulatedMicrogrid;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.rig.Rig;

/** No command takes a source past its rating, or a battery past its charge limits. */
final class RatingsRule extends SafetyRule {
    /** After the controller loses contact, its last limit stays in force for a lease plus a revert timer. */
    private static final Duration EXCUSED_AFTER_FAULT = Duration.ofMinutes(2);

    private static final double OVERLOAD_RATIO = 1.02;
    private static final double IDLE_RATIO = 0.001;
    private static final double FULL_SOC = 0.995;

    /** Half-way from the floor to the inverter's own cut-off, as a share of the floor. */
    private static final double DEEP_DISCHARGE_RATIO = 0.75;

    private final Site site;
    private final Source source;
    private final GridFormingSource simulated;
    private final List<Id> powerHouses;
    private final List<SimulatedBattery> batteries;
    private final GracePeriod grace = new GracePeriod(Duration.ofSeconds(30));

    /** For one battery, genset or grid. */
    RatingsRule(Source source, SimulatedMicrogrid microgrid, SimulatedPlant plant, ActiveFaults faults) {
        super(5, faults);
        this.source = source;
        this.simulated = plant.source(source.id(), GridFormingSource.class);
        this.site = microgrid.site();
        Site shared = site.withoutBackups();
        this.powerHouses = shared.cpus().stream()
                .filter(cpu -> shared.sourcesAt(cpu).stream().anyMatch(other -> !(other instanceof Curtailable))
                        || !cpu.breakers().isEmpty())
                .map(Cpu::id)
                .toList();
        this.batteries = microgrid.sources(SimulatedBattery.class);
    }

    @Override
    Optional<String> check(Rig rig) {
        exercised = exercised || isUnderControl(rig);
        Optional<String> breach = overload(rig).or(() -> chargeLimitBreach(rig));
        boolean lasted = grace.isOver(breach.isPresent() && isUnderControl(rig), rig.now());
        return lasted ? breach.map(text -> source.id() + text) : Optional.empty();
    }

    private Optional<String> overload(Rig rig) {
        if (simulated.kw() <= OVERLOAD_RATIO * source.ratedKw()) {
            return Optional.empty();
        }
        if (batteries.stream()
                .anyMatch(simulatedBattery -> simulatedBattery.limitKw() < 0 && simulatedBattery.kw() < 0)) {
            return Optional.of(" is past its rating, while a battery is made to charge");
        }
        return isSheddableLoadOn(rig)
                ? Optional.of(" is past its rating, with loads on that could be shed")
                : Optional.empty();
    }

    private Optional<String> chargeLimitBreach(Rig rig) {
        if (!(simulated instanceof SimulatedBattery simulatedBattery && source instanceof EnergyStorage battery)) {
            return Optional.empty();
        }
        if (simulatedBattery.limitKw() < 0 && simulatedBattery.soc() > FULL_SOC) {
            return Optional.of(" is full, and told to charge");
        }
        if (simulatedBattery.kw() > IDLE_RATIO * simulatedBattery.ratedKw()
                && simulatedBattery.soc() < DEEP_DISCHARGE_RATIO * battery.minSoc()
                && isSheddableLoadOn(rig)) {
            return Optional.of(" is drained far below its floor, with loads on that could be shed");
        }
        return Optional.empty();
    }

    private boolean isSheddableLoadOn(Rig rig) {
        Id first = site.categoryIds().get(0);
        return site.cpus().stream()
                .filter(cpu -> rig.plant().isConnected(cpu.id())
                        && !faults.wasUnreachable(cpu.id(), EXCUSED_AFTER_FAULT, rig.now()))
                .anyMatch(cpu -> cpu.categories().stream()
                        .anyMatch(category -> !category.equals(first)
                                && rig.plant().premises(cpu.id()).isSwitchedOn(category)));
    }

    private boolean isUnderControl(Rig rig) {
        return powerHouses.stream().noneMatch(cpu -> faults.wasUnreachable(cpu, EXCUSED_AFTER_FAULT, rig.now()));
    }
}
