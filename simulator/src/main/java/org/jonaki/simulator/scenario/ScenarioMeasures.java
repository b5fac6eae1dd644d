package org.jonaki.simulator.scenario;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jonaki.control.alarm.AlarmCondition;
import org.jonaki.model.site.Battery;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Feeder;
import org.jonaki.model.site.Grid;
import org.jonaki.model.site.Pv;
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

/** The figures that a run can be asked for, by name. All are of the plant's true state, bar the last three. */
public final class ScenarioMeasures {
    /** With more, each array's own figure would swamp the trace. */
    private static final int MAX_ARRAYS = 10;

    private final Map<String, ToDoubleFunction<Rig>> all = new LinkedHashMap<>();

    private ScenarioMeasures() {}

    /** Those of a whole village are the first site's, and have a neighbour's id before them for that. */
    public static Map<String, ToDoubleFunction<Rig>> of(List<Site> sites) {
        var measures = new ScenarioMeasures();
        for (int index = 0; index < sites.size(); index++) {
            int at = index;
            measures.addMicrogrid(
                    index == 0 ? "" : sites.get(index).id() + ".",
                    sites.get(index),
                    rig -> rig.plant().microgrids().get(at));
        }
        Site merged = MergedSite.of(sites);
        measures.addSources(merged);
        measures.addLines(merged);
        Site home = sites.get(0);
        measures.all.put("loss_kw", rig -> rig.plant().lossKw());
        measures.all.put("cpus_leased", rig -> (double)
                merged.cpus().stream().filter(cpu -> rig.isLeased(cpu.id())).count());
        measures.all.put("critical_alarms", rig -> (double) rig.status(home.id()).stream()
                .flatMap(status -> status.alarms().stream())
                .filter(alarm -> alarm.active() && alarm.severity() == AlarmCondition.Severity.CRITICAL)
                .count());
        measures.all.put("controllers_in_command", Rig::controllersInCommand);
        return measures.all;
    }

    private void addMicrogrid(String prefix, Site site, Function<Rig, SimulatedMicrogrid> village) {
        BiConsumer<String, ToDoubleFunction<SimulatedMicrogrid>> put =
                (name, figure) -> all.put(prefix + name, rig -> figure.applyAsDouble(village.apply(rig)));
        put.accept("frequency_hz", one -> one.mainBus().frequencyHz());
        put.accept("voltage_v", one -> one.mainBus().voltageV());
        put.accept("demand_kw", SimulatedMicrogrid::demandKw);
        put.accept("load_kw", SimulatedMicrogrid::loadKw);
        put.accept("pv_kw", sum(SimulatedPv.class, SimulatedPv::kw));
        put.accept("battery_kw", sum(SimulatedBattery.class, SimulatedBattery::kw));
        put.accept("genset_kw", sum(SimulatedGenset.class, SimulatedGenset::kw));
        List<Battery> batteries = site.withoutBackups().sources(Battery.class);
        if (!batteries.isEmpty()) {
            all.put(prefix + "battery_soc", rig -> soc(rig.plant(), batteries));
        }
        put.accept("genset_starts", sum(SimulatedGenset.class, SimulatedGenset::starts));
        put.accept("fuel_l", sum(SimulatedGenset.class, SimulatedGenset::fuelUsedL));
        put.accept(
                "cost",
                one -> sum(SimulatedGenset.class, SimulatedGenset::cost).applyAsDouble(one)
                        + sum(SimulatedBattery.class, SimulatedBattery::cost).applyAsDouble(one)
                        + sum(SimulatedGrid.class, SimulatedGrid::cost).applyAsDouble(one));
        put.accept("unserved_kwh", SimulatedMicrogrid::unservedKwh);
        put.accept("dark_h", SimulatedMicrogrid::darkH);
        put.accept("blackouts", one -> one.mainBus().blackouts());
        site.categoryIds().forEach(id -> put.accept("served." + id, one -> one.servedShare(id)));
    }

    private void addSources(Site site) {
        for (Source source : site.sources()) {
            Id id = source.id();
            if (!(source instanceof Pv) || site.sources(Pv.class).size() <= MAX_ARRAYS) {
                all.put(
                        "kw." + id,
                        rig -> rig.plant().source(id, SimulatedSource.class).kw());
            }
            if (source.canForm()) {
                all.put(
                        "kvar." + id,
                        rig -> rig.plant().source(id, SimulatedSource.class).kvar());
            }
            if (source instanceof Battery) {
                all.put(
                        "soc." + id,
                        rig -> rig.plant().source(id, SimulatedBattery.class).soc());
            } else if (source instanceof Grid) {
                all.put(
                        "imported_kwh." + id,
                        rig -> rig.plant().source(id, SimulatedGrid.class).exportKwh());
            }
        }
    }

    private void addLines(Site site) {
        for (Feeder feeder : site.feeders()) {
            all.put(
                    "voltage_v." + feeder.id(),
                    rig -> rig.plant().line(feeder.id()).far().voltageV());
            all.put(
                    "frequency_hz." + feeder.id(),
                    rig -> rig.plant().line(feeder.id()).far().frequencyHz());
            all.put(
                    "loading." + feeder.id(),
                    rig -> rig.plant().line(feeder.id()).loading());
        }
        for (Id id : EventTarget.BREAKER.choices(site)) {
            Id cpu = site.switcherOf(id).orElseThrow().id();
            Function<Rig, PowerLine> line =
                    rig -> requireNonNull(rig.plant().motors(cpu).get(id)).line();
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

    private static double soc(SimulatedPlant plant, List<Battery> batteries) {
        return batteries.stream()
                        .mapToDouble(one -> one.capacityKwh()
                                * plant.source(one.id(), SimulatedBattery.class).soc())
                        .sum()
                / batteries.stream().mapToDouble(Battery::capacityKwh).sum();
    }
}
