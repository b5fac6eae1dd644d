package org.jonaki.simulator.scenario;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jonaki.model.site.Battery;
import org.jonaki.model.site.Cpu;
import org.jonaki.model.site.Feeder;
import org.jonaki.model.site.Pv;
import org.jonaki.model.site.Site;
import org.jonaki.model.site.Source;
import org.jonaki.simulator.plant.BatteryBank;
import org.jonaki.simulator.plant.Engine;
import org.jonaki.simulator.plant.Generation;
import org.jonaki.simulator.plant.Plant;
import org.jonaki.simulator.plant.SolarArray;
import org.jonaki.simulator.rig.Rig;

/** The figures that a run can be asked for, by name. All are of the plant's true state, bar {@code cpus_leased}. */
public final class Measures {
    private Measures() {}

    public static Map<String, ToDoubleFunction<Rig>> of(Site site) {
        var all = new LinkedHashMap<String, ToDoubleFunction<Rig>>();
        all.put("frequency_hz", rig -> rig.plant().mainBus().frequencyHz());
        all.put("voltage_v", rig -> rig.plant().mainBus().voltageV());
        all.put("demand_kw", rig -> rig.plant().demandKw());
        all.put("load_kw", rig -> rig.plant().loadKw());
        all.put("loss_kw", rig -> rig.plant().lossKw());
        all.put("pv_kw", sum(SolarArray.class, SolarArray::kw));
        all.put("battery_kw", sum(BatteryBank.class, BatteryBank::kw));
        all.put("genset_kw", sum(Engine.class, Engine::kw));
        List<Battery> batteries = site.withoutBackups().sources(Battery.class);
        if (!batteries.isEmpty()) {
            all.put("battery_soc", rig -> soc(rig.plant(), batteries));
        }
        all.put("genset_starts", sum(Engine.class, Engine::starts));
        all.put("fuel_l", sum(Engine.class, Engine::burntL));
        all.put("unserved_kwh", rig -> rig.plant().unservedKwh());
        all.put("blackouts", rig -> rig.plant().mainBus().blackouts());
        all.put("cpus_leased", rig -> (double)
                site.cpus().stream().filter(cpu -> rig.isLeased(cpu.id())).count());
        site.categoryIds()
                .forEach(id -> all.put("served." + id, rig -> rig.plant().served(id)));
        site.sources().stream()
                .filter(source -> !(source instanceof Pv))
                .map(Source::id)
                .forEach(id -> all.put(
                        "kw." + id,
                        rig -> rig.plant().source(id, Generation.class).kw()));
        for (Feeder feeder : site.feeders()) {
            all.put(
                    "voltage_v." + feeder.id(),
                    rig -> rig.plant().line(feeder.id()).far().voltageV());
            all.put(
                    "frequency_hz." + feeder.id(),
                    rig -> rig.plant().line(feeder.id()).far().frequencyHz());
        }
        for (Cpu cpu : site.cpus()) {
            if (cpu.contactor().isPresent()) {
                all.put("connected." + cpu.id(), rig -> rig.plant().isJoined(cpu.id()) ? 1 : 0);
                all.put(
                        "powered." + cpu.id(),
                        rig -> rig.plant().premises(cpu.id()).hasPower() ? 1 : 0);
            }
        }
        return all;
    }

    private static <T extends Generation> ToDoubleFunction<Rig> sum(Class<T> kind, ToDoubleFunction<T> figure) {
        return rig -> rig.plant().sources(kind).stream().mapToDouble(figure).sum();
    }

    private static double soc(Plant plant, List<Battery> batteries) {
        return batteries.stream()
                        .mapToDouble(one -> one.capacityKwh()
                                * plant.source(one.id(), BatteryBank.class).soc())
                        .sum()
                / batteries.stream().mapToDouble(Battery::capacityKwh).sum();
    }
}
