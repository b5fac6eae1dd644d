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
        var top = new LinkedHashMap<String, Object>();
        top.put("format", 1);
        top.put("id", site.id().text());
        top.put("name", site.name());
        top.put("timezone", site.timezone().getId());
        top.put("currency", site.currency());
        top.put("frequency_hz", yamlValue(site.frequencyHz()));
        top.put("voltage_v", yamlValue(site.voltageV()));
        top.put("sources", site.sources().stream().map(SiteFileWriter::source).toList());
        DispatchSettings dispatch = site.dispatch();
        top.put(
                "dispatch",
                keys(
                        "strategy",
                        dispatch.strategy().word(),
                        "reserve",
                        dispatch.reserve(),
                        "cycle_charging_soc",
                        dispatch.cycleChargingSoc()));
        List<String> sources =
                site.sources().stream().map(source -> source.id().text()).toList();
        List<String> categories = site.categoryIds().stream().map(Id::text).toList();
        top.put(
                "cpus",
                List.of(
                        keys("id", "plant", "name", "Power house", "sources", sources),
                        keys(
                                "id",
                                "connection",
                                "name",
                                "Connection",
                                "count",
                                connections,
                                "categories",
                                categories)));
        var options = new DumperOptions();
        options.setDefaultFlowStyle(DumperOptions.FlowStyle.BLOCK);
        options.setIndicatorIndent(2);
        options.setIndentWithIndicator(true);
        options.setDereferenceAliases(true);
        return new Yaml(options).dump(top);
    }

    private static Map<String, Object> source(Source source) {
        Map<String, Object> keys = keys("id", source.id().text(), "kind", source.kind());
        if (source instanceof Battery battery) {
            keys.putAll(battery(battery));
        } else if (source instanceof Genset genset) {
            keys.putAll(genset(genset));
        } else if (source instanceof Grid grid) {
            keys.putAll(grid(grid));
        } else {
            keys.put("rated_kw", yamlValue(source.ratedKw()));
        }
        return keys;
    }

    private static Map<String, Object> battery(Battery battery) {
        return keys(
                "capacity_kwh", battery.capacityKwh(),
                "max_charge_kw", battery.maxChargeKw(),
                "max_discharge_kw", battery.maxDischargeKw(),
                "charge_efficiency", battery.chargeEfficiency(),
                "discharge_efficiency", battery.dischargeEfficiency(),
                "min_soc", battery.minSoc(),
                "initial_soc", battery.initialSoc(),
                "wear_cost_per_kwh", battery.wearCostPerKwh());
    }

    private static Map<String, Object> genset(Genset genset) {
        Genset.Fuel fuel = genset.fuel();
        Genset.Timetable hours = genset.timetable();
        Map<String, Object> keys = keys(
                "rated_kw", genset.ratedKw(),
                "min_load", genset.minLoad(),
                "fuel",
                        keys(
                                "name",
                                fuel.name(),
                                "price",
                                fuel.price(),
                                "idle_per_rated_kwh",
                                fuel.idlePerRatedKwh(),
                                "per_kwh",
                                fuel.perKwh()),
                "running_cost_per_h", genset.runningCostPerH(),
                "start_cost", genset.startCost(),
                "min_run", genset.minRun(),
                "min_rest", genset.minRest(),
                "on_hours", hours.on().spans(),
                "off_hours", hours.off().spans(),
                "quiet_hours", hours.quiet().spans());
        if (!hours.quiet().equals(Hours.NEVER)) {
            keys.put("quiet_cost_per_h", yamlValue(hours.quietCostPerH()));
        }
        genset.tank()
                .ifPresent(tank -> keys.put(
                        "tank",
                        keys(
                                "capacity_l",
                                tank.capacityL(),
                                "refill_days",
                                tank.refillDays().stream()
                                        .sorted()
                                        .map(Spelling::word)
                                        .toList())));
        genset.upkeep().testEvery().ifPresent(every -> keys.put("test_every", yamlValue(every)));
        genset.upkeep().serviceEvery().ifPresent(every -> keys.put("service_every", yamlValue(every)));
        return keys;
    }

    private static Map<String, Object> grid(Grid grid) {
        return keys(
                "max_import_kw", grid.maxImportKw(),
                "max_export_kw", grid.maxExportKw(),
                "import_price", grid.prices().importPerKwh(),
                "export_price", grid.prices().exportPerKwh(),
                "tariff", grid.tariff().stream().map(SiteFileWriter::period).toList(),
                "outages", grid.outages().spans());
    }

    private static Map<String, Object> period(Grid.Period period) {
        return keys(
                "hours", period.hours().spans(),
                "import_price", period.prices().importPerKwh(),
                "export_price", period.prices().exportPerKwh());
    }

    /** From names and values in turn. An empty list is left out. */
    private static Map<String, Object> keys(Object... namesAndValues) {
        var keys = new LinkedHashMap<String, Object>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            if (!namesAndValues[i + 1].equals(List.of())) {
                keys.put((String) namesAndValues[i], yamlValue(namesAndValues[i + 1]));
            }
        }
        return keys;
    }

    private static Object yamlValue(Object value) {
        if (value instanceof Duration time) {
            return time.toMillis() % 60_000 == 0 ? time.toMinutes() + "min" : Range.plain(time.toMillis() / 1e3) + "s";
        }
        if (value instanceof Double number) {
            double rounded = Double.parseDouble(Range.plain(number));
            return rounded == Math.rint(rounded) ? (Object) (long) rounded : (Object) rounded;
        }
        return value;
    }
}
