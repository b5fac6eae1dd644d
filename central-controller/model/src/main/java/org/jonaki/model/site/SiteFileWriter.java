package org.jonaki.model.site;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jonaki.input.Range;
import org.jonaki.input.Spelling;
import org.jonaki.protocol.Id;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;

/**
 * Writes the plant that a study chose as a site file. Its CPUs are made up, and what a study cannot choose is left out:
 * feeders, ties, tariffs, categories, heat and import caps.
 */
public final class SiteFileWriter {
    private SiteFileWriter() {}

    /** With one CPU for all the sources, and this many that each have a relay for every category. */
    public static String write(Site site, int connections) {
        List<String> sources =
                site.sources().stream().map(source -> source.id().text()).toList();
        List<String> categories = site.categoryIds().stream().map(Id::text).toList();
        Mapping plant = mapping("id", "plant").put("name", "Power house").put("sources", sources);
        Mapping houses = mapping("id", "connection")
                .put("name", "Connection")
                .put("count", connections)
                .put("categories", categories);
        Mapping dispatch = mapping("strategy", site.dispatch().strategy().word())
                .put("reserve", site.dispatch().reserve())
                .put("cycle_charging_soc", site.dispatch().cycleChargingSoc());
        Mapping top = mapping("format", 1)
                .put("id", site.id().text())
                .put("name", site.name())
                .put("timezone", site.timezone().getId())
                .put("currency", site.currency())
                .put("frequency_hz", site.frequencyHz())
                .put("voltage_v", site.voltageV())
                .put(
                        "sources",
                        site.sources().stream().map(SiteFileWriter::source).toList())
                .put("dispatch", dispatch)
                .put("cpus", List.of(plant, houses));
        var options = new DumperOptions();
        options.setDefaultFlowStyle(DumperOptions.FlowStyle.BLOCK);
        options.setIndicatorIndent(2);
        options.setIndentWithIndicator(true);
        options.setDereferenceAliases(true);
        return new Yaml(options).dump(top.entries());
    }

    private static Mapping source(Source source) {
        Mapping keys = mapping("id", source.id().text()).put("kind", source.kind());
        if (source instanceof EnergyStorage storage) {
            return storage(keys, storage);
        }
        if (source instanceof Genset genset) {
            return genset(keys, genset);
        }
        return source instanceof ImportConnection grid ? grid(keys, grid) : keys.put("rated_kw", source.ratedKw());
    }

    private static Mapping storage(Mapping keys, EnergyStorage storage) {
        return keys.put("capacity_kwh", storage.capacityKwh())
                .put("max_charge_kw", storage.maxChargeKw())
                .put("max_discharge_kw", storage.maxDischargeKw())
                .put("charge_efficiency", storage.chargeEfficiency())
                .put("discharge_efficiency", storage.dischargeEfficiency())
                .put("min_soc", storage.minSoc())
                .put("initial_soc", storage.initialSoc())
                .put("wear_cost_per_kwh", storage.wearCostPerKwh());
    }

    private static Mapping genset(Mapping keys, Genset genset) {
        Genset.Timetable hours = genset.timetable();
        Mapping fuel = mapping("name", genset.fuel().name())
                .put("price", genset.fuel().price())
                .put("idle_per_rated_kwh", genset.fuel().idlePerRatedKwh())
                .put("per_kwh", genset.fuel().perKwh());
        keys.put("rated_kw", genset.ratedKw())
                .put("min_load", genset.minLoad())
                .put("fuel", fuel)
                .put("running_cost_per_h", genset.runningCostPerH())
                .put("start_cost", genset.startCost())
                .put("min_run", genset.minRun())
                .put("min_rest", genset.minRest())
                .put("on_hours", hours.on().spans())
                .put("off_hours", hours.off().spans())
                .put("quiet_hours", hours.quiet().spans());
        if (!hours.quiet().equals(Hours.NEVER)) {
            keys.put("quiet_cost_per_h", hours.quietCostPerH());
        }
        genset.tank().ifPresent(tank -> {
            List<String> days =
                    tank.refillDays().stream().sorted().map(Spelling::word).toList();
            keys.put("tank", mapping("capacity_l", tank.capacityL()).put("refill_days", days));
        });
        genset.upkeep().testEvery().ifPresent(every -> keys.put("test_every", every));
        genset.upkeep().serviceEvery().ifPresent(every -> keys.put("service_every", every));
        return keys;
    }

    private static Mapping grid(Mapping keys, ImportConnection grid) {
        List<Mapping> tariff = grid.tariff().stream()
                .map(period -> prices(mapping("hours", period.hours().spans()), period.prices()))
                .toList();
        keys.put("max_import_kw", grid.maxImportKw()).put("max_export_kw", grid.maxExportKw());
        return prices(keys, grid.prices())
                .put("tariff", tariff)
                .put("outages", grid.outages().spans());
    }

    private static Mapping prices(Mapping keys, Grid.Prices prices) {
        return keys.put("import_price", prices.importPerKwh()).put("export_price", prices.exportPerKwh());
    }

    private static Mapping mapping(String key, Object value) {
        return new Mapping(new LinkedHashMap<>()).put(key, value);
    }

    /** Keys in the order in which they were put. An empty list is left out. */
    private record Mapping(Map<String, Object> entries) {
        Mapping put(String key, Object value) {
            if (!value.equals(List.of())) {
                entries.put(key, yamlValue(value));
            }
            return this;
        }
    }

    private static Object yamlValue(Object value) {
        if (value instanceof List<?> items) {
            return items.stream().map(SiteFileWriter::yamlValue).toList();
        }
        if (value instanceof Duration time) {
            return time.toMillis() % 60_000 == 0 ? time.toMinutes() + "min" : Range.plain(time.toMillis() / 1e3) + "s";
        }
        if (value instanceof Double number) {
            double rounded = Double.parseDouble(Range.plain(number));
            return rounded == Math.rint(rounded) ? (Object) (long) rounded : (Object) rounded;
        }
        return value instanceof Mapping mapping ? mapping.entries() : value;
    }
}
