package org.jonaki.simulator.scenario;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jonaki.control.alarm.AlarmCondition;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Curtailable;
import org.jonaki.model.site.EnergyStorage;
import org.jonaki.model.site.Feeder;
import org.jonaki.model.site.ImportConnection;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.plant.MergedSite;
import org.jonaki.simulator.plant.PowerLine;
import org.jonaki.simulator.plant.SimulatedBattery;
import org.jonaki.simulator.plant.SimulatedGenset;
import org.jonaki.simulator.plant.SimulatedGrid;
import org.jonaki.simulator.plant.SimulatedMicrogrid;
import org.jonaki.simulator.plant.SimulatedPlant;
import org.jonaki.simulator.plant.SimulatedPv;
import org.jonaki.simulator.plant.SimulatedSource;
import org.jonaki.simulator.rig.Rig;

/**
 * The figures that a scenario can test and a trace records, by name. All but the last three are of the plant's true
 * state.
 */
public final class ScenarioMeasures {
    /** With more curtailable sources than this, a column for each would swamp the trace. */
    private static final int MAX_CURTAILABLES = 10;

    private final Map<String, ToDoubleFunction<Rig>> all = new LinkedHashMap<>();

    private ScenarioMeasures() {}

    /** A figure for a whole village has no prefix for the first site, and its site's id as a prefix for a neighbour. */
    public static Map<String, ToDoubleFunction<Rig>> of(List<Site> sites) {
        var measures = new ScenarioMeasures();
        for (int index = 0; index < sites.size(); index++) {
            measures.addMicrogrid(sites.get(index), index);
        }
        Site merged = MergedSite.of(sites);
        measures.addSources(merged);
        measures.addLines(merged);
        measures.all.put("loss_kw", rig -> rig.plant().lossKw());
        measures.all.put("cpus_leased", rig -> (double)
                merged.cpus().stream().filter(cpu -> rig.isLeased(cpu.id())).count());
        measures.all.put("critical_alarms", rig -> (double) rig.snapshot().stream()
                .flatMap(snapshot -> snapshot.alarms().stream())
                .filter(alarm -> alarm.active() && alarm.severity() == AlarmCondition.Severity.CRITICAL)
                .count());
        measures.all.put("controllers_in_command", rig -> (double) rig.controllersInCommand());
        return measures.all;
    }

    private void addMicrogrid(Site site, int index) {
        String prefix = index == 0 ? "" : site.id() + ".";
        BiConsumer<String, ToDoubleFunction<SimulatedMicrogrid>> put = (name, figure) -> all.put(
                prefix + name,
                rig -> figure.applyAsDouble(rig.plant().microgrids().get(index)));
        put.accept("frequency_hz", village -> village.mainBus().frequencyHz());
        put.accept("voltage_v", village -> village.mainBus().voltageV());
        put.accept("demand_kw", SimulatedMicrogrid::demandKw);
        put.accept("load_kw", SimulatedMicrogrid::loadKw);
        put.accept("pv_kw", sum(SimulatedPv.class, SimulatedPv::kw));
        put.accept("battery_kw", sum(SimulatedBattery.class, SimulatedBattery::kw));
        put.accept("genset_kw", sum(SimulatedGenset.class, SimulatedGenset::kw));
        List<EnergyStorage> batteries = site.withoutBackups().storage();
        if (!batteries.isEmpty()) {
            all.put(prefix + "battery_soc", rig -> soc(rig.plant(), batteries));
        }
        put.accept("genset_starts", sum(SimulatedGenset.class, SimulatedGenset::starts));
        put.accept("fuel_l", sum(SimulatedGenset.class, SimulatedGenset::fuelUsedL));
        put.accept(
                "cost",
                village -> sum(SimulatedGenset.class, SimulatedGenset::cost).applyAsDouble(village)
                        + sum(SimulatedBattery.class, SimulatedBattery::cost).applyAsDouble(village)
                        + sum(SimulatedGrid.class, SimulatedGrid::cost).applyAsDouble(village));
        put.accept("unserved_kwh", SimulatedMicrogrid::unservedKwh);
        put.accept("dark_h", SimulatedMicrogrid::darkH);
        put.accept("blackouts", village -> village.mainBus().blackouts());
        site.categoryIds().forEach(id -> put.accept("served." + id, village -> village.servedShare(id)));
    }

    private void addSources(Site site) {
        for (Source source : site.sources()) {
            Id id = source.id();
            if (!(source instanceof Curtailable) || site.curtailables().size() <= MAX_CURTAILABLES) {
                addSource("kw.", id, SimulatedSource.class, SimulatedSource::kw);
            }
            if (source.canForm()) {
                addSource("kvar.", id, SimulatedSource.class, SimulatedSource::kvar);
            }
            if (source instanceof EnergyStorage) {
                addSource("soc.", id, SimulatedBattery.class, SimulatedBattery::soc);
            } else if (source instanceof ImportConnection) {
                addSource("imported_kwh.", id, SimulatedSource.class, SimulatedSource::exportKwh);
            }
        }
    }

    private <T extends SimulatedSource> void addSource(
            String prefix, Id id, Class<T> type, ToDoubleFunction<T> figure) {
        all.put(prefix + id, rig -> figure.applyAsDouble(rig.plant().source(id, type)));
    }

    private void addLines(Site site) {
        for (Feeder feeder : site.feeders()) {
            Function<Rig, PowerLine> line = rig -> rig.plant().line(feeder.id());
            all.put("voltage_v." + feeder.id(), rig -> line.apply(rig).far().voltageV());
            all.put("frequency_hz." + feeder.id(), rig -> line.apply(rig).far().frequencyHz());
            all.put("loading." + feeder.id(), rig -> line.apply(rig).loading());
        }
        for (Id id : EventTarget.BREAKER.choices(site)) {
            Function<Rig, PowerLine> line =
                    rig -> rig.plant().motor(id).orElseThrow().line();
            all.put("closed." + id, rig -> line.apply(rig).isClosed() ? 1 : 0);
            all.putIfAbsent("kw." + id, rig -> line.apply(rig).kw());
        }
        for (Cpu cpu : site.cpus()) {
            if (cpu.contactor().isPresent()) {
                all.put("connected." + cpu.id(), rig -> rig.plant().isConnected(cpu.id()) ? 1 : 0);
                all.put(
                        "powered." + cpu.id(),
                        rig -> rig.plant().premises(cpu.id()).hasPower() ? 1 : 0);
            }
        }
    }

    private static <T extends SimulatedSource> ToDoubleFunction<SimulatedMicrogrid> sum(
            Class<T> kind, ToDoubleFunction<T> figure) {
        return village -> village.sources(kind).stream().mapToDouble(figure).sum();
    }

    private static double soc(SimulatedPlant plant, List<EnergyStorage> batteries) {
        return batteries.stream()
                        .mapToDouble(battery -> battery.capacityKwh()
                                * plant.source(battery.id(), SimulatedBattery.class)
                                        .soc())
                        .sum()
                / batteries.stream().mapToDouble(EnergyStorage::capacityKwh).sum();
    }
}
