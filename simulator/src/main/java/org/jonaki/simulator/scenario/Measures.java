package org.jonaki.simulator.scenario;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jonaki.control.alarm.Cause;
import org.jonaki.model.site.Battery;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Feeder;
import org.jonaki.model.site.Grid;
import org.jonaki.model.site.Pv;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.protocol.Id;
import org.jonaki.simulator.plant.BatteryBank;
import org.jonaki.simulator.plant.Engine;
import org.jonaki.simulator.plant.Generation;
import org.jonaki.simulator.plant.Line;
import org.jonaki.simulator.plant.Mains;
import org.jonaki.simulator.plant.Neighbourhood;
import org.jonaki.simulator.plant.Plant;
import org.jonaki.simulator.plant.Settlement;
import org.jonaki.simulator.plant.SolarArray;
import org.jonaki.simulator.rig.Rig;

/** The figures that a run can be asked for, by name. All are of the plant's true state, bar the last three. */
public final class Measures {
    /** With more, each array's own figure would swamp the trace. */
    private static final int MOST_ARRAYS = 10;

    private final Map<String, ToDoubleFunction<Rig>> all = new LinkedHashMap<>();

    private Measures() {}

    /** Those of a whole village are the first site's, and have a neighbour's id before them for that. */
    public static Map<String, ToDoubleFunction<Rig>> of(List<Site> sites) {
        var measures = new Measures();
        for (int place = 0; place < sites.size(); place++) {
            int at = place;
            measures.ofTheVillage(
                    place == 0 ? "" : sites.get(place).id() + ".",
                    sites.get(place),
                    rig -> rig.plant().settlements().get(at));
        }
        Site whole = Neighbourhood.of(sites);
        measures.ofTheSources(whole);
        measures.ofTheLines(whole);
        Site home = sites.get(0);
        measures.all.put("loss_kw", rig -> rig.plant().lossKw());
        measures.all.put("cpus_leased", rig -> (double)
                whole.cpus().stream().filter(cpu -> rig.isLeased(cpu.id())).count());
        measures.all.put("critical_alarms", rig -> (double) rig.status(home.id()).stream()
                .flatMap(status -> status.alarms().stream())
                .filter(alarm -> alarm.active() && alarm.severity() == Cause.Severity.CRITICAL)
                .count());
        measures.all.put("controllers_in_command", Rig::controllersInCommand);
        return measures.all;
    }

    private void ofTheVillage(String prefix, Site site, Function<Rig, Settlement> village) {
        BiConsumer<String, ToDoubleFunction<Settlement>> put =
                (name, figure) -> all.put(prefix + name, rig -> figure.applyAsDouble(village.apply(rig)));
        put.accept("frequency_hz", one -> one.mainBus().frequencyHz());
        put.accept("voltage_v", one -> one.mainBus().voltageV());
        put.accept("demand_kw", Settlement::demandKw);
        put.accept("load_kw", Settlement::loadKw);
        put.accept("pv_kw", sum(SolarArray.class, SolarArray::kw));
        put.accept("battery_kw", sum(BatteryBank.class, BatteryBank::kw));
        put.accept("genset_kw", sum(Engine.class, Engine::kw));
        List<Battery> batteries = site.withoutBackups().sources(Battery.class);
        if (!batteries.isEmpty()) {
            all.put(prefix + "battery_soc", rig -> soc(rig.plant(), batteries));
        }
        put.accept("genset_starts", sum(Engine.class, Engine::starts));
        put.accept("fuel_l", sum(Engine.class, Engine::burntL));
        put.accept(
                "cost",
                one -> sum(Engine.class, Engine::cost).applyAsDouble(one)
                        + sum(BatteryBank.class, BatteryBank::cost).applyAsDouble(one)
                        + sum(Mains.class, Mains::cost).applyAsDouble(one));
        put.accept("unserved_kwh", Settlement::unservedKwh);
        put.accept("dark_h", Settlement::darkH);
        put.accept("blackouts", one -> one.mainBus().blackouts());
        site.categoryIds().forEach(id -> put.accept("served." + id, one -> one.served(id)));
    }

    private void ofTheSources(Site site) {
        for (Source source : site.sources()) {
            Id id = source.id();
            if (!(source instanceof Pv) || site.sources(Pv.class).size() <= MOST_ARRAYS) {
                all.put(
                        "kw." + id,
                        rig -> rig.plant().source(id, Generation.class).kw());
            }
            if (source.canForm()) {
                all.put(
                        "kvar." + id,
                        rig -> rig.plant().source(id, Generation.class).kvar());
            }
            if (source instanceof Battery) {
                all.put(
                        "soc." + id,
                        rig -> rig.plant().source(id, BatteryBank.class).soc());
            } else if (source instanceof Grid) {
                all.put(
                        "imported_kwh." + id,
                        rig -> rig.plant().source(id, Mains.class).exportKwh());
            }
        }
    }

    private void ofTheLines(Site site) {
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
        for (Id id : Target.BREAKER.choices(site)) {
            Id cpu = site.switcherOf(id).orElseThrow().id();
            Function<Rig, Line> line =
                    rig -> requireNonNull(rig.plant().motors(cpu).get(id)).line();
            all.put("closed." + id, rig -> line.apply(rig).isClosed() ? 1 : 0);
            all.putIfAbsent("kw." + id, rig -> line.apply(rig).kw());
        }
        for (Cpu cpu : site.cpus()) {
            if (cpu.contactor().isPresent()) {
                all.put("connected." + cpu.id(), rig -> rig.plant().isJoined(cpu.id()) ? 1 : 0);
                all.put(
                        "powered." + cpu.id(),
                        rig -> rig.plant().premises(cpu.id()).hasPower() ? 1 : 0);
            }
        }
    }

    private static <T extends Generation> ToDoubleFunction<Settlement> sum(Class<T> kind, ToDoubleFunction<T> figure) {
        return village -> village.sources(kind).stream().mapToDouble(figure).sum();
    }

    private static double soc(Plant plant, List<Battery> batteries) {
        return batteries.stream()
                        .mapToDouble(one -> one.capacityKwh()
                                * plant.source(one.id(), BatteryBank.class).soc())
                        .sum()
                / batteries.stream().mapToDouble(Battery::capacityKwh).sum();
    }
}
